proof-title = Check a run
