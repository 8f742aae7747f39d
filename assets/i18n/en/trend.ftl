## A printer's grade over time

trend-title = Printers’ grades over time
trend-plot = Grades of { $printer } over time
trend-day = { $date }: grade { $grade }, { $runs ->
    [one] from one run
   *[other] the median of { $runs } runs
    }
trend-none = No printed run has been graded in the past year. Check a run with a camera or a scan, and its printer will appear here.
trend-pending = { $count ->
    [one] One older run is
   *[other] { $count } older runs are
    } not counted yet. { AUDIENCE() ->
    [window] Refresh the list to count more.
   *[command] Run the command again to count more.
    }
trend-printer-unknown = No run on { $printer } has been graded in the past year. Leave out --printer to see the printers that have some.
trend-steady = No sign of wear.
trend-too-few = Too few checks to tell. One design must be graded on { $days } different days.
trend-worn = The print head may be dirty or wearing out. Clean it, and check the stock, the ribbon and the darkness. If the print stays as it is, replace the head.
trend-falling = The grade of { $design } has fallen from { $from } to { $to }.
trend-dead-line = { $runs } recent runs of { $design } have a white line at the same place, { $place }.
trend-from-left = { $at } mm from the left
trend-from-top = { $at } mm from the top
