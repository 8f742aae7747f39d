## Checking a printed run

proof-title = Check a run
proof-indexing = Working out the run's symbols
proof-no-labels = This run has no labels. Choose a table with at least one row.
proof-no-symbols = This design has no barcode, so its labels cannot be recognised. Add one, and print again.
proof-label-unmade = Label { $label } cannot be made, so the run cannot be checked. { $problem }
proof-no-identifying-symbol = No symbol differs from label to label, so labels can be counted but not told apart. To find missing ones, put a column or a counter into a symbol.
proof-look-alikes = Labels with the same symbols as another: { $count }. They are counted, but cannot be told apart.

proof-state-passed = Passed
proof-state-low-grade = Low grade
proof-state-ungraded = Read, not graded
proof-state-partial = Partly seen
proof-state-unseen = Not yet seen
proof-state-no-symbol = Has no symbol
proof-duplicated = Duplicated
proof-and-duplicated = { $state }, duplicated
proof-foreign = Foreign
proof-foreign-labels = Labels that are not of this run
proof-foreign-count = Labels that are not of this run: { $count }
proof-set-aside-state = Set aside
proof-listed = { $what } ({ $count }): { $labels }
proof-seen = { $seen } of { $expected }
proof-minimum = Minimum grade
proof-scans = Scans

proof-verdict-passed = The run is complete and passes.
proof-verdict-content = The run is complete. Only its content was checked, not its grades.
proof-verdict-ungraded = Every label was read, but not all could be graded. Take a closer picture, or check content only.
proof-verdict-incomplete = The run is not complete yet.
proof-verdict-faults = The run has faults.

proof-origin-scan = Scan { $name }
proof-origin-camera = Camera
proof-origin-keyboard = Handheld scanner
proof-scan-repeated = { $name } was counted before, and counts once.

proof-artwork = { $name } is artwork, not a picture of a print, so it proves nothing about the printer.

proof-typed-whole = Label { $label } is seen.
proof-typed-part = Label { $label }: symbols left to scan: { $left }.
proof-typed-shared = Several labels have this symbol. Scan one that differs from label to label.
proof-typed-foreign = Not of this run: { $text }
proof-typed-caps-lock = This matches only with capitals and small letters swapped. Turn Caps Lock off and scan again.

## The report

proof-report-title = Run report
proof-report-title-run = Report on run { $run }
proof-report-format = The name { $path } does not tell the report's format. End it with .pdf, .csv or .json.
proof-report-content-only = None: content only
proof-report-design = Design
proof-report-destination = Sent to
proof-report-printed = Printed
proof-report-checked = Last checked
proof-report-operator = Operator
proof-report-seen = Labels seen
proof-report-findings = Findings
proof-report-plot = Grade along the run
proof-report-plot-key = Labels for each point: { $labels }. A point shows the lowest grade among its labels.
proof-report-labels = Labels
proof-report-label = Label
proof-report-row = Row
proof-report-place = Page / place
proof-report-state = State
proof-report-grade = Grade
proof-report-symbols = Symbols
proof-report-source = Seen by
proof-report-left-out = Rows left out here: { $count }. The CSV and JSON reports have them all.

## The history

proof-run = Run { $run }
proof-run-line = { $time } · labels: { $labels } · { $destination }
proof-run-reprint = Reprint of run { $run }
proof-run-unfinished = Did not finish: some labels may not have been printed
proof-run-unchecked = Not checked
proof-run-unknown = Its check has begun, but the run cannot be opened. Ask for its report to see why
proof-run-checked = Seen: { $seen } of { $expected }. { $verdict }
proof-no-runs = No run is recorded yet. Print or export labels, and the run appears here.
proof-deleted = Runs deleted: { $count }. Their serial numbers stay used up.
proof-nothing-to-reprint = No label of this run is missing or has failed, so nothing was printed.

## The panel

proof-choose = Choose the run that you want to check.
proof-loading = Opening the run
proof-refresh = Read the list again
proof-check-run = Check run { $run }
proof-delete-run = Delete run { $run }
proof-show-more = Show more
proof-old-runs = Old runs
proof-older-than = Days to keep
proof-delete-older = Delete older runs ({ $count })…
proof-delete-title = Delete runs
proof-delete-question = Runs to delete: { $count }. Their results go with them, and they can no longer be reprinted.
proof-delete = Delete
proof-keep = Keep
proof-back = Back to the list of runs
proof-how = Pass the labels before the camera, or open scans of whole sheets. You can stop and go on at any time.
proof-map = Map of the run
proof-map-cell = Each square stands for { $count } labels and shows the worst of them.
proof-label = Label { $label }
proof-labels = Labels { $labels }
proof-forget = Check this label again
proof-forget-tip = Forgets what was seen of it, as after you have thrown away a bad copy.
proof-set-aside = I removed it
proof-set-aside-tip = The label is out of the batch, so it no longer fails the run. The report still lists it.
proof-rules = How to check
proof-content-only = Content only
proof-content-only-tip = Reading a label is enough. For a camera that is too coarse to grade, and for handheld scanners.
proof-count-showings = I show each label once
proof-count-showings-tip = Each time that labels with the same symbols come into view, one more of them is counted.
proof-scanner = Handheld scanner
proof-scanner-tip = Click here and scan. The scanner must end each code with Enter.
proof-scanner-hint = A handheld scanner cannot grade: tick “Content only”.
proof-scan-line = { $name }: labels: { $labels }
proof-remove-scan = Do not count { $name }
proof-more = More
proof-save-report = Report
proof-start-over = Start the check over…
proof-start-over-question = All that was seen of this run is forgotten. The run itself stays.
proof-start-over-yes = Start over

## A change of rules

proof-rule-minimum = The minimum grade of this run has changed from { $before } to { $now }, also for the labels seen earlier.
proof-rule-grades = This run was last checked for content only. This time every label must reach grade { $minimum }, also those seen earlier. To check content only again, add --content-only.
proof-rule-content = This run was last checked with grades. This time only its content is checked, also for the labels seen earlier.

## Reprints

proof-reprints = Reprints
proof-reprint-line = Reprinted as run { $run } · { $time } · { $destination } · labels ({ $count }): { $labels }
proof-reprint-deleted = since deleted
proof-reprint-unfinished = { $reprint }. It did not finish, so some of them may not have been printed.
proof-reprint = Reprint failed and missing ({ $count })…
proof-reprint-some = Reprint labels…
proof-reprint-label = Reprint this label…
proof-reprint-all = Reprint all…
proof-reprint-tip = With their original data, dates and serial numbers. You see them first.
proof-reprint-title = Print labels of run { $run } again?
proof-reprint-labels = Labels
proof-reprint-labels-tip = Their numbers in the run, such as 3, 17-20.
proof-reprint-send-to = Send to
proof-reprint-to-printer = A printer
proof-reprint-to-file = A PDF file
proof-reprint-start = Start at label
proof-reprint-start-tip = The first free label of a part-used sheet, counted along each row.
proof-reprint-preview = Preview of the reprint
proof-reprint-page = Page
proof-reprint-repeats = These serial numbers have been printed before. Throw away the labels that the new ones replace.
proof-reprint-unchecked = No label of this run has been checked, so it is not known which are missing.
proof-reprint-passed = Labels among these that have already passed the check: { $count }.
proof-reprint-no-labels = Type the numbers of the labels to print, such as 3, 17-20.
proof-reprint-no-printer = Choose a printer.
proof-reprint-go =
    { $count ->
        [0] Print again
        [one] Print 1 label again
       *[other] Print { $count } labels again
    }
proof-reprint-save = Save as PDF…
proof-reprinting = Reprinting
proof-reprint-refused = Nothing was printed, as the labels have errors on that printer. { $problem }
