## The keyring

keyring-absent = This session has no keyring for passwords. Start one, such as GNOME Keyring or KWallet, and then start labelproof again.
keyring-locked = The keyring is locked, or has not been set up. Unlock it and try again.
keyring-failed = The keyring failed ({ $detail }). Check it in the system's password manager.

## A PostgreSQL server's address

server-address-invalid = That is not the address of a PostgreSQL database. Write it as postgresql://user@host:5432/database.
server-parameter-unfit = The “{ $name }” in the database's address cannot be used. Write the address as postgresql://user@host:5432/database, with one host.
server-parameter-unknown = The database's address has a parameter that labelproof does not take. It takes: { $known }.
server-sslmode-unknown = The sslmode in the database's address must be one of: { $known }.
server-system-roots-weak = Anyone can get a certificate from the system's authorities, so sslrootcert=system needs sslmode=verify-full.
server-password-in-address = This address would be stored, so it must not hold a password. Take the password out, and keep it in the keyring or in PGPASSWORD.
server-roots-missing = Nothing says whose certificate { $server } should have. Add sslrootcert=FILE to the address, or sslrootcert=system for a public authority.
server-roots-unfit = { $path } holds no certificate in PEM form. As sslrootcert, name a file with “BEGIN CERTIFICATE” in it.

## Connecting

server-unreachable = The database { $server } cannot be reached ({ $detail }). Check the address and the network, and that the server is running.
server-silent = The database { $server } did not answer in { $seconds } s. Check the address, the network and the server's firewall.
server-not-ready = The database { $server } takes no connection just now ({ $detail }). Try again shortly.
server-no-tls = The address asks for TLS, which { $server } does not offer. Set ssl = on at the server.
server-tls-failed = No TLS connection could be made to { $server } ({ $detail }). Check that the server offers TLS 1.2 or 1.3.
server-untrusted = The certificate of { $server } is not trusted ({ $detail }). Check that it is in date and of X.509 version 3, and that sslrootcert names it or its issuer.
server-other-name = The certificate of { $server } does not list “{ $host }” as a subject alternative name. Use a name that it lists, or issue it again with this one.
server-password-missing = The database { $server } asks for a password, and the keyring has none for it. Put it there, or set PGPASSWORD.
server-keyring-failed = The database { $server } asks for a password. { $why } Or set PGPASSWORD.
server-password-wrong = The database { $server } refused the user name or the password. The password is taken from the address, or else from PGPASSWORD, or else from the keyring.
server-login-refused = The database { $server } does not let this user in ({ $detail }). Check the user name, and pg_hba.conf at the server.
server-no-database = The server has no database { $server }. Check its name, or create it.

## An open connection

server-lost = The connection to the database { $server } was lost ({ $detail }). Check the network and the server, and try again.
server-not-allowed = The database { $server } does not allow this user that ({ $detail }). Ask its administrator for the right.
server-disk-full = The disk of the database { $server } is full. Free some space at the server.
server-refused = The database { $server } answered with an error: { $detail }.
