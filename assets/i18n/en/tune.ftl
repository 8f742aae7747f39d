tune-title = Tune-up
