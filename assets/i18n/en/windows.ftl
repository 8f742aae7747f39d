spooler-stopped = The Windows print spooler does not answer ({ $detail }). Nothing was sent. Start the Print Spooler service, or give the printer’s ipp:// or socket:// address.
spooler-text-only = The driver of { $printer } takes only text, and would print empty labels. { AUDIENCE() ->
    [window] Name the printer’s format (ZPL or TSPL) in its profile, or install its maker’s driver.
   *[command] Name the printer’s format (ZPL or TSPL) in its profile or with --format, or install its maker’s driver.
    }
spooler-other-resolution = The labels are drawn for { $asked } dpi, but the driver of { $printer } says { $own } dpi, so they may print at the wrong size. Check the resolution in the printer’s profile.
spooler-settings-changed = The paper or resolution of { $printer } was changed while the labels were being drawn. Nothing was sent. Print again.
file-in-use = { $path } is open in another program, which does not share it. Nothing was changed. Close it there, then try again.
file-name-unfit = No file can be called { $path }. Choose a shorter or plainer name; Windows forbids < > : " | ? * and names such as CON and LPT1.
window-needs-opengl = The window could not open: { $detail }. It needs OpenGL 2 or newer: install the driver from the maker of your graphics card. The commands do not need it: run “labelproof --help”.
camera-refused-windows = Windows refused access to the camera. In its privacy settings, under Camera, let desktop apps access your camera, then try again.
