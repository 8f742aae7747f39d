scan-too-small = A barcode is in view, but it has too few pixels a module (about { $pixels }). Move closer or raise the resolution.
scan-blurred = A barcode is in view, but it is too blurred. Hold it still, add light, or move it to where the camera can focus.
scan-cut-off = A barcode runs over the edge of the picture. Bring all of it into view.
scan-damaged = A barcode is in view, but too much of it is damaged or hidden. Flatten it, and tilt it away from any glare.
