## Tuning a printer

tune-title = Tune-up
tune-across = Across the page
tune-down = Down the page
tune-growth-value = { $mm } mm, in dots { $dots }
tune-reduction-value = { $mm } mm, in dots { $dots }
tune-growth-line = { $direction }: bars grow by { $growth }. Bar width reduction: { $reduction }.
tune-smallest-module = Smallest module that passes: { $module } mm.
tune-too-few = Too few symbols of the test page were measured. Print it, then scan it at 600 dpi or more, or hold it close to the camera.
tune-saved = Saved in the profile of { $printer }.
tune-note-one-way = { $direction }: too few symbols were measured, so that setting stays as it is.
tune-note-none-passes = No module width reached grade { $minimum }. Clean the print head, or try other paper or darkness.
tune-note-finer-ungraded = The picture is too coarse to grade finer symbols. A sharper one may allow a smaller module.
tune-note-thin = Bars come out too thin. More darkness, or a lower speed, is a better cure than wider bars.
tune-note-no-room = { $direction }: the paper has no room for test symbols.
tune-other-resolution = The test page was printed at { $page } dpi, but the profile says { $profile }. Print the page again on this printer.
tune-paper-too-small = A label of { $width } mm by { $height } mm is too small for the test page. Load larger labels or plain paper.
tune-unknown-stock = No paper is called { $name }. Give a4, letter, the name of a stock, or a roll label's size in mm such as 100x50.
tune-no-destination = Say where the test page goes, with --printer or --output.

## The test page

tune-page-title = Printer test page
tune-page-symbols = { $dpi } dpi. Each caption gives the module and the bar width reduction, in dots.
tune-page-frame = The frame should be { $left } mm from the left edge and { $top } mm from the top, { $width } mm wide and { $height } mm high.

## The panel

tune-step-print = 1. Print the test page
tune-printer = Printer
tune-paper = Paper
tune-paper-design = The design's stock
tune-print = Print the test page
tune-save-page = Save it as PDF…
tune-printing = Printing the test page
tune-step-show = 2. Show it to the camera, or open a scan
tune-counted = { $direction }: symbols measured: { $count }
tune-forget = Forget these readings
tune-step-ruler = 3. Measure the frame with a ruler (optional)
tune-ruler-hint = Tick what you measured. It corrects the printer's offset and scale.
tune-ruler-measured = Measured
tune-ruler-left = From the left edge
tune-ruler-top = From the top edge
tune-ruler-width = Width
tune-ruler-height = Height
tune-step-save = 4. Keep the result
tune-save = Save in the printer's profile
tune-save-needs = Choose a printer, then measure the symbols or the frame.
