## Checking a printed run

inspect-title = Check a run
inspect-indexing = Working out the run's symbols
inspect-no-labels = This run has no labels. Choose a table with at least one row.
inspect-no-symbols = This design has no barcode or machine-readable zone, so its labels cannot be recognised. Add one, and print again.
inspect-label-unmade = Label { $label } cannot be made, so the run cannot be checked. { $problem }
inspect-no-identifying-symbol = No symbol differs from label to label, so labels can be counted but not told apart. To find missing ones, put a column or a counter into a symbol.
inspect-look-alikes = Labels with the same symbols as another: { $count }. They are counted, but cannot be told apart.

inspect-state-passed = Passed
inspect-state-low-grade = Low grade
inspect-state-ungraded = Read, not graded
inspect-state-partial = Partly seen
inspect-state-unseen = Not yet seen
inspect-state-no-symbol = Has no symbol
inspect-duplicated = Duplicated
inspect-and-duplicated = { $state }, duplicated
inspect-foreign = Foreign
inspect-foreign-labels = Labels that are not of this run
inspect-foreign-count = Labels that are not of this run: { $count }
inspect-set-aside-state = Set aside
inspect-listed = { $what } ({ $count }): { $labels }
inspect-seen = { $seen } of { $expected }
inspect-minimum = Minimum grade
inspect-scans = Scans

inspect-verdict-passed = The run is complete and passes.
inspect-verdict-content = The run is complete. Only its content was checked, not its grades.
inspect-verdict-ungraded = Every label was read, but not all could be graded. Take a closer picture, or check content only.
inspect-verdict-incomplete = The run is not complete yet.
inspect-verdict-faults = The run has faults.

inspect-origin-scan = Scan { $name }
inspect-origin-camera = Camera
inspect-origin-keyboard = Handheld scanner
inspect-scan-repeated = { $name } was counted before, and counts once.

inspect-artwork = { $name } is artwork, not a picture of a print, so it proves nothing about the printer.

inspect-typed-whole = Label { $label } is seen.
inspect-typed-part = Label { $label }: symbols left to scan: { $left }.
inspect-typed-shared = Several labels have this symbol. Scan one that differs from label to label.
inspect-typed-foreign = Not of this run: { $text }
inspect-typed-other-family = The labels have no barcode of this kind, so it was not counted.
inspect-typed-caps-lock = This matches only with capitals and small letters swapped. Turn Caps Lock off and scan again.

## The report

inspect-report-title = Run report
inspect-report-title-run = Report on run { $run }
inspect-report-format = The name { $path } does not tell the report's format. End it with .pdf, .csv or .json.
inspect-report-content-only = None: content only
inspect-report-design = Design
inspect-report-destination = Sent to
inspect-report-printed = Printed
inspect-report-checked = Last checked
inspect-report-operator = Operator
inspect-report-seen = Labels seen
inspect-report-findings = Findings
inspect-report-plot = Grade along the run
inspect-report-plot-key = Labels for each point: { $labels }. A point shows the lowest grade among its labels.
inspect-report-labels = Labels
inspect-report-label = Label
inspect-report-row = Row
inspect-report-place = Page / place
inspect-report-state = State
inspect-report-grade = Grade
inspect-report-symbols = Symbols
inspect-report-source = Seen by
inspect-report-left-out = Rows left out here: { $count }. The CSV and JSON reports have them all.

## The history

inspect-run = Run { $run }
inspect-run-line = { $time } · labels: { $labels } · { $destination }
inspect-run-reprint = Reprint of run { $run }
inspect-run-unfinished = Did not finish: some labels may not have been printed
inspect-run-unchecked = Not checked
inspect-run-unknown = Its check has begun, but the run cannot be opened. Ask for its report to see why
inspect-run-checked = Seen: { $seen } of { $expected }. { $verdict }
inspect-no-runs = No run is recorded yet. Print or export labels, and the run appears here.
inspect-deleted = Runs deleted: { $count }. Their serial numbers stay used up.
inspect-nothing-to-reprint = No label of this run is missing or has failed, so nothing was printed.

## The panel

inspect-choose = Choose the run that you want to check.
inspect-loading = Opening the run
inspect-refresh = Read the list again
inspect-check-run = Check run { $run }
inspect-delete-run = Delete run { $run }
inspect-show-more = Show more
inspect-old-runs = Old runs
inspect-older-than = Days to keep
inspect-delete-older = Delete older runs ({ $count })…
inspect-delete-title = Delete runs
inspect-delete-question = Runs to delete: { $count }. Their results go with them, and they can no longer be reprinted.
inspect-delete = Delete
inspect-keep = Keep
inspect-back = Back to the list of runs
inspect-how = Pass the labels before the camera, or open scans of whole sheets. You can stop and go on at any time.
inspect-map = Map of the run
inspect-map-cell = Each square stands for { $count } labels and shows the worst of them.
inspect-label = Label { $label }
inspect-labels = Labels { $labels }
inspect-forget = Check this label again
inspect-forget-tip = Forgets what was seen of it, as after you have thrown away a bad copy.
inspect-set-aside = I removed it
inspect-set-aside-tip = The label is out of the batch, so it no longer fails the run. The report still lists it.
inspect-rules = How to check
inspect-content-only = Content only
inspect-content-only-tip = Reading a label is enough. For a camera that is too coarse to grade, and for handheld scanners.
inspect-count-tracks = I show each label once
inspect-count-tracks-tip = Each time that labels with the same symbols come into view, one more of them is counted.
inspect-scanner = Handheld scanner
inspect-scanner-tip = Click here and scan. The scanner must end each code with Enter.
inspect-scanner-hint = A handheld scanner cannot grade: tick “Content only”.
inspect-scan-line = { $name }: labels: { $labels }
inspect-remove-scan = Do not count { $name }
inspect-more = More
inspect-save-report = Report
inspect-start-over = Start the check over…
inspect-start-over-question = All that was seen of this run is forgotten. The run itself stays.
inspect-start-over-yes = Start over

## A change of rules

inspect-rule-minimum = The minimum grade of this run has changed from { $before } to { $now }, also for the labels seen earlier.
inspect-rule-grades = This run was last checked for content only. { AUDIENCE() ->
    [window] This time every label must reach grade { $minimum }, also those seen earlier.
   *[command] This time every label must reach grade { $minimum }, also those seen earlier. To check content only again, add --content-only.
    }
inspect-rule-content = This run was last checked with grades. This time only its content is checked, also for the labels seen earlier.

## Reprints

inspect-reprints = Reprints
inspect-reprint-line = Reprinted as run { $run } · { $time } · { $destination } · labels ({ $count }): { $labels }
inspect-reprint-deleted = since deleted
inspect-reprint-unfinished = { $reprint }. It did not finish, so some of them may not have been printed.
inspect-reprint = Reprint failed and missing ({ $count })…
inspect-reprint-awaited = Reprinted, and yet to be checked: { $count }.
inspect-reprint-some = Reprint labels…
inspect-reprint-label = Reprint this label…
inspect-reprint-all = Reprint all…
inspect-reprint-tip = With their original data, dates and serial numbers. You see them first.
inspect-reprint-title = Print labels of run { $run } again?
inspect-reprint-labels = Labels
inspect-reprint-labels-tip = Their numbers in the run, such as 3, 17-20.
inspect-reprint-send-to = Send to
inspect-reprint-to-printer = A printer
inspect-reprint-to-file = A PDF file
inspect-reprint-start = Start at label
inspect-reprint-start-tip = The first free label of a part-used sheet, counted along each row.
inspect-reprint-counter = Counter “{ $name }”
inspect-reprint-preview = Preview of the reprint
inspect-reprint-page = Page
inspect-reprint-repeats = These serial numbers have been printed before. Throw away the labels that the new ones replace.
inspect-reprint-unchecked = No label of this run has been checked, so it is not known which are missing.
inspect-reprint-passed = Labels among these that have already passed the check: { $count }.
inspect-reprint-no-labels = Type the numbers of the labels to print, such as 3, 17-20.
inspect-reprint-no-printer = Choose a printer.
inspect-reprint-go =
    { $count ->
        [0] Print again
        [one] Print 1 label again
       *[other] Print { $count } labels again
    }
inspect-reprint-save = Save as PDF…
inspect-reprinting = Reprinting
inspect-reprint-refused = Nothing was printed, as the labels have errors on that printer. { $problem }
inspect-find = Find a printed value
inspect-none-found = No recorded run prints this.
inspect-run-found = Found on labels: { $labels }
inspect-run-serials = { $name }: { $numbers }
