decode-nothing = No symbol was found. Show the whole symbol, sharp and large, with its margins.
decode-waiting = Hold a symbol before the camera. Ctrl+C stops.
decode-unopened = { $count ->
        [one] One file
       *[other] { $count } files
    } could not be opened.
