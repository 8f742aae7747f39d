printer-address-invalid = “{ $address }” names no printer. Give a queue’s name, ipp://host/path, ipps://host/path or socket://host:9100.
printer-cups-invalid = “{ $server }” names no CUPS server. Set CUPS_SERVER, or ServerName in client.conf, to a host, to host:port or to the path of a socket.
printer-no-cups = The CUPS server at { $server } does not answer ({ $detail }). Start CUPS, give the printer’s ipp:// or socket:// address, or print through the PDF viewer.
printer-not-found = There is no printer { $printer }. Check its name or address against the list of printers.
printer-unreachable = { $printer } cannot be reached ({ $detail }). Nothing was sent. Check that it is switched on and connected, and that its address is right.
printer-silent = { $printer } did not answer within { $seconds } s. Nothing was sent. Check the printer and the network, then try again.
printer-not-understood = { $printer } did not answer as an IPP printer does ({ $detail }). Nothing was sent. Check its address, which often ends in /ipp/print.
print-any-certificate = Accept any certificate
print-any-certificate-tip = Most printers sign their own. The job is still encrypted, but the printer’s identity is not checked.
printer-untrusted = The certificate of { $printer } is not trusted ({ $detail }). Nothing was sent. { AUDIENCE() ->
    [window] If the printer signs its own certificate, allow that with “{ print-any-certificate }” in its profile.
   *[command] If the printer signs its own certificate, allow that in its profile or with --any-certificate.
    }
printer-needs-login = { $printer } does not let this user print. Nothing was printed. Give a login in the address, as ipps://name:password@host/path, or ask its administrator.
printer-refused = { $printer } refused the job ({ $detail }). Nothing of it was printed. Check the printer, then print again.
printer-stopped = { $printer } is offline or stopped ({ $detail }). Nothing was sent. Make it ready, then print again.
printer-raw-queue = The queue { $printer } has no driver and passes data on unchanged. { AUDIENCE() ->
    [window] Name the printer’s format (ZPL, TSPL or PDF) in its profile.
   *[command] Name the printer’s format (ZPL, TSPL or PDF) in its profile or with --format.
    }
printer-no-format = { $printer } takes neither PDF nor a PWG raster that suits labels; it offers: { $formats }. Print through its CUPS queue or the PDF viewer, or choose ZPL or TSPL if it is a thermal printer.
printer-no-resolution = { $printer } does not print at { $asked } dpi. Choose one of: { $offered }.
printer-lacks-paper = { $printer } has no paper of { $width } × { $height } mm, and would print on another size. Choose another printer, or change the design’s stock.
printer-ignores = { $printer } will ignore these settings: { $names }. Check the size and position of the first labels.
printer-stalled = { $printer } stalled for { $seconds } s while taking the job. Some labels may have printed, so the job was not sent again. Check the printer, then reprint what is missing.
printer-broke-off = The connection to { $printer } broke during the job ({ $detail }). Some labels may have printed, so the job was not sent again. Check the printer, then reprint what is missing.
printer-cancelled-midway = Cancelled. { $printer } may still print what it has received; stop it at the printer.
printer-job-cancelled = Job { $job } on { $printer } was cancelled. Some labels may have printed.
printer-lost = { $printer } took job { $job } and then stopped answering. It may have printed, so it was not sent again. Check the printer.
printer-holds = Job { $job } is still waiting on { $printer } ({ $detail }). It will print when the printer is ready, so do not send it again.
printer-gave-up = { $printer } did not finish job { $job } ({ $detail }). Some labels may have printed, so it was not sent again. Check the printer, then reprint what is missing.
printer-no-viewer = No PDF viewer could be started ({ $detail }). Open { $path } yourself, and print it at actual size.
printer-asking = Asking { $printer }…
printer-sending = Sending to { $printer }…
printer-queued = Job { $job } is queued on { $printer }…
printer-printing = { $printer } is printing job { $job }…
printer-waits = { $printer } needs attention: { $detail }.
printer-completed = { $printer } completed job { $job }.
printer-accepted = { $printer } took job { $job } and reports no fault, but has not said that it is finished.
printer-sent = Sent to { $printer }, which does not report what it prints.
printer-in-viewer = Opened { $path } in the PDF viewer. Print it at actual size (100%), not “fit to page”.
printer-setting-range = The printer setting { $setting } is { $found }. It must be from { $least } to { $most }.
printer-format-unfit = Printers do not take { $format }. Choose PDF, PWG, ZPL or TSPL.
printer-other-paper = { $printer } is loaded with paper of { $loaded_width } × { $loaded_height } mm, but the design is for { $width } × { $height } mm. Load that paper, or choose another printer.
printer-sheet-on-roll = The design is for sheets of { $width } × { $height } mm, but a label printer takes each whole sheet as one label. Choose a printer for sheets, or change the design’s stock to a roll.
printer-roll-on-sheets = The design is for a roll of { $width } × { $height } mm, but this printer usually takes sheets of { $usual_width } × { $usual_height } mm. Choose a label printer, or check its paper.
printer-ignores-paper = { $printer } will ignore the design’s paper size and use its own. Choose another printer, or change the design’s stock.
printer-remedy-any-paper = { AUDIENCE() ->
    [window] To print all the same, turn on “Print on any paper” in the printer’s settings.
   *[command] To print all the same, turn on “Print on any paper” in the printer’s settings, or give --any-paper.
    }
printer-repeats = { $printer } is set to print several copies or a banner page, and does not let a job change that. Change it in the printer’s own settings.
printer-ignored = { $printer } took the job, but ignored these settings: { $names }. Check the labels before you use them.
printer-lacks-setting = The setting “{ $setting }” cannot be passed on to { $printer }. Leave it out, and set it in the printer or its driver. If the printer takes ZPL or TSPL, you can choose that as its format instead.
printer-lacks-value = The driver of { $printer } does not take { $value } for “{ $setting }”. Leave the setting out, or choose one of: { $offered }.
printer-file-lacks-settings = A { $format } file cannot hold these settings: { $names }. Set them in the printer, or export as ZPL or TSPL.
printer-driver-hidden = The CUPS server does not show the driver of { $printer }, so bars may print a dot too wide. Check the first labels.
printer-login-rejected = { $printer } did not accept the login. Nothing was printed. Check the name and the password; in an address, write a % as %25.
printer-login-scheme = { $printer } asks for a { $scheme } login, and labelproof can give only a Basic one. Nothing was printed. Allow Basic logins in the printer’s settings, or add it to CUPS and print to that queue.
printer-busy = The printer is busy. Waiting for it…
printer-stayed-busy = { $printer } stayed busy for { $seconds } s and did not take the job. Nothing of it was printed. { AUDIENCE() ->
    [window] Try again later.
   *[command] Try again later, or wait longer with --timeout.
    }
printer-unconfirmed = { $printer } did not confirm within { $seconds } s that it had read the whole job. Some labels may have printed, so the job was not sent again. Check the printer, then reprint what is missing. If this printer prints everything and never confirms, end its address with ?waiteof=false.
