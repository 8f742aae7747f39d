decode-nothing = No symbol was found. Show the whole symbol, sharp and with its margins. If it is small in the picture, move closer or raise the resolution.
decode-waiting = Hold a symbol before the camera. Ctrl+C stops.
decode-unopened = { $count ->
        [one] One file
       *[other] { $count } files
    } could not be opened.
decode-unopened-pages = { $count ->
        [one] One page
       *[other] { $count } pages
    } could not be opened.
decode-unopened-both = Not everything could be opened. Whole files: { $files }. Pages of other files: { $pages }.
