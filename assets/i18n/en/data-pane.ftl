data-reloaded = The table was read again: { $count ->
        [one] 1 row
       *[other] { $count } rows
    }.
