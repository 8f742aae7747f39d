login-no-password = { $printer } asks for a password. Nothing was printed. { $why } Or give the password in the variable { $variable }.
login-not-kept = The keyring has none for it. { AUDIENCE() ->
    [window] Type it into the printer’s address in its settings, as ipps://name:password@host/path.
   *[command] Put it there with “labelproof profile password”.
    }
login-no-user = The address of “{ $name }” names no user. Set it to ipps://name@host/path first.
login-password-empty = No password came from standard input. Give it there as one line of UTF-8.
login-moved = The password of “{ $name }” is now in the keyring.
login-none-to-move = No profile holds a password as plain text.
login-left-plain = { $why } The password is kept as plain text in the profile. “labelproof profile move-passwords” moves it later.
login-save-again = { $why } To keep the password as plain text in the printer’s settings, save again.
login-is-plain = The password is stored as plain text.
login-move = Move it to the keyring
login-in-keyring = The password comes from the keyring. To set it, type it after the name: name:password@…
