## Tables from a database

query-database-unknown = The database must be an address such as postgresql://user@server/name, or the path of a SQLite file. Other databases cannot be read: export their table as CSV.
query-and-table = It has both [table] and [query]. Keep one of them.
query-not-allowed = { AUDIENCE() ->
    [window] This design takes its rows from the database { $database }, and has not been allowed to connect. Allow it in the Data pane. Its query is: { $sql }
   *[command] This design takes its rows from the database { $database }, and has not been allowed to connect. If you trust it, give --allow-query once. Its query is: { $sql }
    }
query-none-to-allow = The design has no query to allow.
query-options = The design takes its rows from a database, so there is no file for these options to apply to.
query-question-unknown = The query has “{ $name }” in braces, but the design has no question of that name. Add the question, or correct the name.
query-quoted-question = The query has { $field } within quotes, where it would not be replaced by the answer. Write it without quotes, as in: code = { $field }, or: name LIKE '%' || { $field } || '%'.
query-unanswered = The query needs an answer to “{ $question }”. { AUDIENCE() ->
    [window] Type one.
   *[command] Give --set "{ $name }=VALUE".
    }
query-own-parameter = The query has a parameter that nothing fills. Put a question’s name in braces there, such as {"{"}order{"}"}.
query-not-a-select = The query must be a single SELECT that changes nothing.
query-refused = The database refused the query: { $detail }. Correct the query, or the answer that it was given.
query-too-slow = The query was stopped after { $seconds } seconds. Ask for fewer rows, or give the database an index.
query-not-text = In row { $row }, the column “{ $column }” holds bytes that are not UTF-8 text. Convert them in the query.
query-no-rows = The query found no rows. Check the answers to its questions.
query-file-missing = The design takes its rows from the SQLite file { $path }, which is not there. Put it back, or change the query.
query-file-foreign = { $path } is not a SQLite database, or it is encrypted. Choose another file.
query-file-unreadable = The SQLite file { $path } cannot be read now: { $detail }. Try again when the program that uses it has finished.

## In the window

query-open = Database…
query-open-tip = Take the rows from a query on PostgreSQL or SQLite.
query-reload-tip = Run the query again now. That also happens when an answer changes, and when you go to Print.
query-title = Rows from a database
query-kind = Database
query-address = Address
query-password = Password
query-password-hint = Kept in the system’s keyring, not in the design
query-file = SQLite file
query-choose-file = Choose a file…
query-sql = Query
query-sql-about = One SELECT. A name in braces becomes a question, which is answered before printing.
query-run = Run the query
query-linked = The labels follow a query.
query-change = Change…
query-read-only = These rows come from a database. Change them there, or choose “Copy into design”.
query-waits = No rows from the database
query-consent = Connect to this database?
query-consent-about = The design asks to run this query on { $database }, with your rights there. Allow it only if you trust where the design came from.
query-allow = Allow and connect
query-no-rows-yet = The label has no rows yet. The Data pane says why.
design-go-to-data = Go to Data
