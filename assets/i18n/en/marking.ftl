## A code

marking-trimmed = The marking code came with something before or after it, such as a scanner's “]d2”, and is printed without that.
marking-restored = A separator (GS) of the marking code was lost or spelt out. Only one layout fits the code, so the separator was restored.
marking-flaw = { $problem } { $remedy }
marking-no-tail = The marking code has a GTIN (01) and a serial (21), but no separator (GS) with a check part after it.
marking-no-separator = The marking code has lost its separators (GS), and they cannot be restored with certainty. It may also be cut short.
marking-serial-length = The serial (21) of the marking code has { $length ->
    [one] one character
   *[other] { $length } characters
    }, where the operator issues 6, 7, 8, 13 or 20.
marking-tail-length = The tail of the marking code is cut or changed: the length of its part { $ai } is { $length }, where the operator issues { $ai ->
    [92] 44 or 88
   *[other] 4
    } characters.
marking-tail-cut = The tail of the marking code is cut: its check part is missing.
marking-remedy-file = Use the file as the operator issued it, without saving it from a spreadsheet.
marking-remedy-no-tail = Use the operator's file of full codes, not the list from a document. If this is other GS1 data, write its identifiers in brackets.
marking-wrong-carrier = This is a marking code, and shops accept it only in a Data Matrix with GS1 turned on. Change the symbol.
marking-part-missing = The GS1 data of this row has no ({ $ai }). If it is a marking code, it is cut short.
marking-column-taken = The table has no column “{ $field }”, so the marking codes are taken from its column “{ $column }”.

## Codes used twice

marking-repeated = This marking code is already in row { $row }. Each code may be on one item only, so leave this row out.
marking-copies = This marking code would be on several labels. Each code may be on one item only, so print one copy of each row.
marking-in-test = A formula makes this marking code, so a test would put the real code on paper with no record of it. Print it as an ordinary run.
marking-used = This marking code was printed in run { $run }.
marking-remedy-used = To replace a spoilt label, reprint it from that run. If all those labels were destroyed, { AUDIENCE() ->
    [window] tick “{ marking-reuse }”
   *[command] add --reuse-codes
    }.
marking-used-meanwhile = Another job has just printed the marking code { $code }, in run { $run }. Nothing was printed.
marking-history-lost = The run history { $path } has lost { $count ->
    [one] a marking code that was
   *[other] { $count } marking codes that were
    } printed, so a code used twice may go unnoticed. The file was deleted, emptied or put back from an older copy.
marking-remedy-lost = Put back the newest copy of the file. If you are sure that these codes are new, { AUDIENCE() ->
    [window] tick “{ marking-reuse }”
   *[command] add --reuse-codes
    }.
marking-unsent-run = { $problem } The marking codes are kept as run { $run }; reprint that run to use them.
marking-reuse = Allow codes printed before
marking-reuse-tip = For this job only. Destroy the earlier labels first: each code may be on one item only.

## Checking a run

marking-checked = Marking codes on paper that passed: { $passed } of { $count }.
marking-checked-content = Marking codes on paper, whatever their grade: { $passed } of { $count }.
marking-none-in-run = This run has no marking codes to list.
marking-save = Save passed codes
marking-save-tip = The marking codes of the labels that passed, one to a line, as the operator issued them.

## Templates

marking-template-item = Marked item
marking-template-item-about = A Chestny ZNAK code from the operator's file, with its GTIN and serial as text.
marking-template-medicine = Medicine pack
marking-template-medicine-about = A GS1 Data Matrix with the product code, serial, lot and expiry date, and the same as text.
marking-template-asset = Asset tag, QR Code
marking-template-asset-about = A small tag that a phone can read, numbered by a counter.
