## Where the history is kept

site-none = Runs and counters are kept on this computer, in { $folder }.
site-by-setting = Runs and counters are kept in { $server }.
site-by-variable = Runs and counters are kept in { $server }. LABELPROOF_DATABASE says so, and overrides the setting.
site-answers = The database { $server } answers, and can record runs.
site-own-history-left = This computer has a history of its own too. If it is not at the site yet, { AUDIENCE() ->
    [window] move it there now.
   *[command] run “labelproof database move”.
    }
site-variable-unfit = { $variable } cannot be used. { $why }
site-password-unread = Standard input held no password. Give it as one line of UTF-8.
site-password-unkept = The database answers, but its password could not be kept, so nothing was saved. { $why } Or leave the password out, and set PGPASSWORD.

## The server fails

site-away = { $why } The site's runs and counters are there, so this computer records no run and issues no number without it.
site-busy = Another computer has kept the database { $server } locked for half a minute, perhaps to move a history in. Try again.
site-commit-unknown = The connection to the database { $server } was lost just as a change was being stored, and it may or may not have been. No number will be issued twice because of it. Look at the list of runs, and try again.
site-encoding = The database { $server } has the encoding { $encoding }, which cannot hold every text. Create it with ENCODING 'UTF8'.

## Numbers that the database lacks

site-numbers-lost = The counter “{ $name }” has issued numbers that the run history { $path } does not have: { $numbers }. { $why }
site-codes-lost = The run history { $path } lacks marking codes that were printed ({ $count }), so a repeated code may go unnoticed. { $why }
site-why-not-moved = They are in this computer's own history. { AUDIENCE() ->
    [window] Move it to the site with File > Site database.
   *[command] Move it to the site with “labelproof database move”.
    }
site-why-older = If the database was made anew or put back from an older copy, put back the newest. If this computer's own history was never moved there, move it.
site-why-left = This computer last took numbers from { $server }. { AUDIENCE() ->
    [window] Choose that database again in File > Site database.
   *[command] Name that database again, with LABELPROOF_DATABASE or “labelproof database set”.
    }
site-lost-answer = { $loss } Or, when you print or export, choose to carry on after those numbers{ FLAG("--lost-history carry-on") } or to issue them again{ FLAG("--lost-history start-again") }.

## Moving a history

site-needed = No site's database is named, so there is nowhere to move the history. Set LABELPROOF_DATABASE, or run “labelproof database set”.
site-nothing-to-move = There is no history in { $folder }. To move another computer's, name its runs.sqlite.
site-no-history = { $path } is not a run history. Name the runs.sqlite from labelproof's folder.
site-moving = Moving the history
site-moved = Runs moved, with their checks: { $runs }. Runs that were there already: { $before }. Marking codes moved: { $codes }.
site-renumbered = Runs that have other numbers at the site: { $runs }.
site-numbers-twice = The counter “{ $name }” issued these numbers twice, in this history and in another: { $numbers }. It goes on after them.
site-codes-twice = Marking codes that both this history and another printed ({ $count }): { $codes }.

## Fonts at another station

site-font-changed = This computer has another edition of the font “{ $font }” than the run was printed with, so its letters may differ. Install the same file on every computer.
site-label-undrawn = The whole label cannot be checked on this computer. { $problem } Install the font and start labelproof again, or check the run where it was printed.

## The dialog

site-menu = Site database…
site-title = Site database
site-about = Computers that share a PostgreSQL database share their runs, checks and counters, and never issue the same serial number.
site-address = Address
site-password = Password
site-password-hint = Kept in the system's keyring
site-try = Try the connection
site-save = Use this database
site-move = Move this computer's history there
site-leave = Stop using it
site-waiting = Waiting for the database…
site-try-again = Try again
