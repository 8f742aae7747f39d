## Entering data

entry-data = Data
entry-insert = Insert
entry-no-fields = No fields yet. Add a table, a counter or a date under Data.
entry-group-separator = Group separator
entry-record-separator = Record separator
entry-end-of-transmission = End of transmission
entry-tab = Tab
entry-carriage-return = Carriage return
entry-line-feed = Line feed
entry-raw-bytes = Any bytes
entry-eci = Change of character set
entry-segment = Number of this segment
entry-segments = Count of segments
entry-line-breaks = Each line break is encoded, as <LF>.
entry-form-text = Text
entry-form-hex = Hex
entry-form-file = File
entry-form-zone = MRZ
entry-file-title = Choose a file to encode
entry-file-size = { $bytes } { $bytes ->
        [one] byte
       *[other] bytes
    }, kept inside the design
entry-file-another = Choose another file…

## Every symbol

options-symbol = Symbol
options-automatic = Automatic
options-module = Module width
options-module-tip = The width of the narrowest bar. It prints as a whole number of the printer's dots. Automatic is the widest that fits the frame.
options-prints-at = Prints at { $size }
options-true-module = With quiet zones. Module { $module } mm, { $dots } { $dots ->
        [one] dot
       *[other] dots
    }.
options-characters-used = { $used } of at most { $limit } characters.
options-fullness = Fullness
options-fullness-tip = A codeword holds about two letters, three digits or one byte. Places that the data leaves free are padded.
options-codewords-used = { $used } of { $capacity } data codewords used. These settings allow up to { $limit }.
options-more = More options

## PDF417

options-columns-tip = Data columns, from 1 to 30. More make the symbol wider and lower. Automatic suits the frame's shape.
options-rows-tip = From 3 to 90. Automatic is the fewest that hold the data.
options-level-tip = From 0 to 8. Each level doubles the check codewords, which let a scanner read a damaged symbol. Automatic is what the standard recommends for this much data.
options-row-height-tip = In modules. The standard asks for at least 3; taller rows are easier to scan at a tilt.
options-aspect-tip = The shape to aim for while rows and columns are both automatic. Automatic is the frame's own shape.
options-charset = Character set
options-charset-tip = Automatic writes Western European text as ISO 8859-1, and any other as UTF-8. A one-byte set such as Windows-1251 makes Cyrillic shorter, if your scanners know it.
options-eci = ECI number
options-eci-tip = An Extended Channel Interpretation tells the reader how to understand the bytes. Numbers below 900 are character sets; any up to 811799 may be typed.
options-linkage = Linkage
options-linkage-tip = Tells the scanner that the symbol belongs with a linear symbol beside it. Only for composite symbols.
options-linkage-none = None
options-linkage-gs1 = GS1 composite (920)
options-linkage-other = Other (918)
options-compact = Compact PDF417
options-compact-tip = 34 modules narrower, as the right row indicator and most of the stop pattern are left out. It stands less damage, so use it only where labels stay clean.
options-reader-init = Programs a scanner
options-reader-init-tip = Reader initialisation: a scanner takes the data as its own settings, and sends nothing to the computer.
options-codewords = Codewords
options-group = { $role } ({ $count })
options-copy-codewords = Copy the codewords

## Macro PDF417

options-macro = Several symbols (Macro PDF417)
options-macro-on = Split the data into segments
options-macro-tip = Long data is spread evenly over several symbols, which print as consecutive labels. A reader joins them in any order.
options-segments-tip = Automatic is the fewest that fit the largest size below.
options-most-columns = Most columns
options-most-rows = Most rows
options-largest-tip = The largest that one segment may be. Lower it until the symbol fits its frame.
options-file-id = File id
options-file-id-tip = Tells this set's segments from those of others: numbers from 0 to 899, as in “17 53”. Left empty, it is worked out from the data.
options-field-tip = Optional. It is written into the first segment.
options-timestamp-tip = Optional, such as 2026-12-07 09:30:00. It is written into the first segment.
options-left-out = Left out
options-state-count = State the count of segments
options-state-count-tip = Lets a reader tell from any one segment how many are missing.
options-state-size = State the file's size
options-state-checksum = State a checksum
options-state-check-tip = Lets a reader confirm that the joined file is whole.

## Code 39

options-upper-case = Change letters to upper case
options-upper-case-tip = Applies to values from a table too. The scanner then reads capitals, whatever was typed.
options-full-ascii = Full ASCII
options-full-ascii-tip = Writes lower case and the rest of ASCII as pairs of characters. The scanner must be set to Full ASCII too, or it sends “+A” for “a”.
options-strict = Keep Ё, Й and Ь apart (strict)
options-strict-tip = Otherwise they are written as Е, И and Ъ. The scanner must be in strict mode too.
options-check = Check character
options-check-tip = Adds a character (modulo 43) that guards against a wrong read. A scanner that is not set to verify it sends it as data.
options-ratio-tip = How many times wider a wide bar is than a narrow one, from 2 to 3. A lower ratio makes the symbol shorter and harder to print well.
options-gap-tip = The space between characters, in modules, from 1 to 5.3.
options-printed-text = Print the text under the bars
options-asterisks = Show the asterisks
options-asterisks-tip = Prints the start and stop characters in that text, as in *PN-1*. The bars stay the same.
options-text-size = Text size, pt
options-text-size-tip = Automatic follows the module width. Text is never wider than the bars.
options-split = Split over several symbols
options-split-tip = Concatenation: each symbol but the last starts with a space, and they print as consecutive labels. The scanner must be set to join them, and must read them in order.
options-characters = Symbol characters
options-characters-tip = What the bars spell, with start and stop, and any switches, pairs and check character.

symbol-purpose-pdf417 = A stacked barcode with error correction, for any text or file.
symbol-purpose-code39 = A linear barcode for digits, capital letters and a few signs. Any scanner reads it.
symbol-purpose-code39ru = Code 39 for Russian letters.
