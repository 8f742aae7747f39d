scan-too-small = A barcode is in view, but it has too few pixels a module (about { $pixels }). Move closer or raise the resolution.
scan-blurred = A barcode is in view, but it is too blurred. Hold it still, add light, or move it to where the camera can focus.
scan-cut-off = A barcode runs over the edge of the picture. Bring all of it into view.
scan-damaged = A barcode is in view, but too much of it is damaged or hidden. Flatten it, and tilt it away from any glare. If the bars themselves are spoilt, print the label again.
scan-other-kind = Some bars were not read. They may be another kind of barcode, one that labelproof does not read or was not asked to look for. If they should have been read, look at the print and take a sharper picture.
scan-search-stopped = The search stopped early, as the picture is full of patterns that look like bars. It may hold more symbols than were read. Crop the picture to the labels, or show fewer at a time.
scan-unread-symbols = { $advice } { $count ->
        [one] Not read: { $kind } at pixel { $places }.
       *[other] Not read: { $count } { $kind } symbols, at pixels { $places }.
    }
scan-unread-bars = { $advice } { $count ->
        [one] They are at pixel { $places }.
       *[other] They are in { $count } places, at pixels { $places }.
    }
scan-incomplete = NOT ALL READ
scan-incomplete-unread = { $count ->
        [one] A symbol in the picture was not read.
       *[other] { $count } symbols in the picture were not read.
    }
scan-incomplete-stopped = The search stopped early, so the picture may hold more symbols.
scan-incomplete-run = { $count ->
        [one] One picture was not read in full, so this check does not pass. Look at the bars named above.
       *[other] { $count } pictures were not read in full, so this check does not pass. Look at the bars named above.
    }
scan-mark-unread = Not read
scan-mark-unsearched = Not searched
