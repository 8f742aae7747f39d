## The station's window

station-title = { $design } – labelproof station
station-printer = Printer
station-key-column = Find by
station-quantity = Quantity
station-choice = Your choice
station-print = Print  (Enter)
station-go-on = Go on  (Enter)
station-back = Back  (Esc)
station-cancel = Cancel  (Esc)
station-reading = Reading the data
station-ready = Scan an item
station-ready-hint = Or type its code and press Enter. Its label will show here.
station-preview = The label as it will print
station-video = What the camera sees
station-no-keyboard = Another window has the keyboard, and gets every scan. Click here.

## Designs and rows

station-no-designs = The folder { $path } has no .label file.
station-choose-design = Choose a label: type its name or its number.
station-no-design = No single label is called “{ $text }”.
station-key-lost = The table has no column “{ $column }”. Choose another under “{ station-key-column }”. It has: { $columns }.
station-changed = The design or this item has just been changed. Nothing was printed. Begin again.
station-no-row = “{ $key }” is not in the column “{ $column }”.
station-no-answer = The database has nothing for “{ $key }”.
station-query-not-allowed = This design has not been allowed to connect to the database { $database }. Open it in labelproof’s main window on this computer, and allow its query in the Data pane. Then press Enter here.
station-several-rows = { $count } rows have “{ $key }”. Choose one by its number, or with ↓.
station-many-rows = { $count } rows have “{ $key }”. These are the first { $shown }.
station-like-rows = No row has exactly “{ $key }”. Choose one of these only if it is the right item.

## Entries

station-repeated = The same code came twice, and the second was passed over.
station-choose-one = Choose with ↓, or type a number from 1 to { $count }.
station-readings = The keyboard layout or Caps Lock may have changed the scan. Which is right?
station-unanswered = “{ $question }” needs an answer.
station-no-quantity = “{ $text }” is no quantity. Nothing was printed. Type a number from 1 to { $most }, or press Esc.
station-key-as-quantity = “{ $text }” is an item’s code, not a quantity. Nothing was printed. Type the quantity, or press Esc.
station-busy = “{ $text }” came during printing, and was not taken. Enter it again.

## Printing

station-no-printer = No printer is chosen. Choose one at the top of the window.
station-refused = This label has errors, and cannot be printed.
station-finding = { $place }: { $problem }
station-printed = { $key }: { $labels ->
    [one] one label
   *[other] { $labels } labels
    } sent to the printer.
station-broken-off = { $key }: stopped after { $labels } of { $ordered } labels.
station-run = Recorded as run { $run }.
station-runs = Recorded as runs { $first } to { $last }.

## Checking

station-no-camera = There is no camera { $camera }. Connect it, or choose another. The first is 0.
station-checking = Checking label { $label } of { $labels }
station-passed = Passed the camera: { $passed } of { $labels }.
station-stopped = Printing has stopped. Take the label away, and choose:
station-reprint = Print this label again
station-look-again = Look at it again
station-dismiss = Go on without a reprint
station-cancel-rest = Cancel the rest
station-stop-wrong = Wrong label: the camera read “{ $text }”.
station-stop-missing = No label was read. It is missing, or too poor to read.
station-stop-unmoved = No new label was seen. One with the same barcode has been before the camera all along.
station-stop-twice = Two labels with the same barcode are before the camera.
station-stop-low-grade = Bad label: its grade is { $grade }, and { $minimum } is needed.
station-stop-misprinted = Bad label: it differs from its design.
station-stop-unfit = Bad label: a barcode is unfit for its GS1 use.
station-stop-partial = Only some of the label’s barcodes were read.
station-stop-ungraded = The label was read, but the picture does not show whether it reaches grade { $minimum }.
station-stop-unchecked = The label was read, but the picture does not show all of it well enough.
