picture-unknown-format = { $path } is not a picture of a kind that labelproof reads. Save it as PNG, JPEG, BMP, PNM, TIFF or WebP.
picture-damaged = The picture { $path } is damaged or cut short ({ $detail }). Save or copy it again.
picture-too-large = The picture { $path } is past the limit of { $megapixels } megapixels (half that in 16-bit colour) or { $side } pixels a side. Crop it, or scan at a lower resolution.
