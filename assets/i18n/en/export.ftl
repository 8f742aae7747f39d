export-format-unknown = The name { $path } does not tell the format. End it with .pdf, .png, .svg, .zpl, .tspl or .pwg.
export-onto-input = { $path } is one of this job’s own inputs, so it was not replaced. Choose another name.
export-darkness-range = Darkness { $found } is out of range. It runs from 0 to 30 in ZPL, and from 0 to 15 in TSPL.
export-speed-range = Speed { $found } is out of range. It runs from 1 to 14 inches a second.
export-font-unfit = The font “{ $family }” cannot be embedded in a PDF. Choose another font, or export as PNG.
