watch-no-folder = There is no folder { $path }. Create it, or name another.
watch-started = Watching { $path }.
watch-stopping = Stopping, once the jobs that are on their way have ended.
watch-stopped = Stopped. Jobs printed: { $printed }. Jobs failed: { $failed }.
watch-delayed = { $job } waits, as do the later jobs of its printer. { $why }
watch-printer-in-use = Another watcher is still sending a job to that printer.
watch-left-waiting = Jobs left waiting in the folder: { $count }. The next watcher tries them again.
watch-left-unfinished = { $job } is not complete yet, and stays in the folder.
watch-cannot-move = { $path } could not be moved or written ({ $detail }). Check that the folder can be reached, has room, and lets this user change it.
watch-unknown = It is unknown whether this job printed. { $why }
watch-interrupted = Its watcher was ended or cut off while sending it, so it was not sent again. Look at the printer, then reprint what is missing.

## Job files

watch-job-empty = The job file is empty, or has only begun. Write the job again.
watch-job-not-a-file = The job is a link, a pipe or a device. Put the file itself into the folder.
watch-job-too-large = The job file is larger than the limit of { $megabytes } MB. Divide its rows among several jobs.
watch-job-encoding = The job file is in neither UTF-8 nor UTF-16, so its letters could print wrongly. Write it as UTF-8, or tell the watcher its encoding{ FLAG("--encoding") }.
watch-job-shape = A job file holds one object in braces, with “design” and “printer”. Write each job into a file of its own.
watch-key-unknown = A job has no key “{ $key }”. Correct or remove it. The keys are: { $keys }.
watch-key-missing = The job lacks “{ $key }”. Add it.
watch-key-repeated = The job has “{ $key }” twice. Remove one of the two.
watch-value-nested = “{ $key }” is a list or an object. Give it a text or a number.
watch-set-shape = “set” must be an object in braces, with an answer under each question’s name.
watch-rows-shape = “rows” must be a list of objects, each with a value under each column’s name.
watch-rows-none = “rows” is empty, so there is nothing to print. Give rows, or leave the key out to print the design’s own table.
watch-copies-invalid = “copies” is { $given }. Give a whole number from 1 to { $most }.
watch-printer-address = “{ $name }” is no name of a profile or a queue, and a job cannot give an address or a file. Make a profile with “labelproof profile set”, and name that.
watch-printer-viewer = “{ $name }” is the PDF viewer, which needs someone at the screen. Name a printer.
watch-printer-unknown = The printer “{ $name }” has neither a profile nor a queue. Name one that “labelproof printers” lists for the watcher’s user.
watch-printer-no-cups = The printer “{ $name }” has no profile, and no CUPS server answers. Name one that “labelproof printers” lists for the watcher’s user. If it is a queue, start CUPS.
watch-file-outside = { $path } is not a file below the watched folder. Put it there, and name it by its path from there.
