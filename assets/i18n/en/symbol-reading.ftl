## One symbol

reading-text = Text
reading-hex = Hex
reading-scanner = As a scanner sends it
reading-bytes = { $bytes } { $bytes ->
        [one] byte
       *[other] bytes
    }
reading-copy = Copy
reading-copy-tip = Control characters other than line breaks and tabs are copied as their names, such as <GS>.
reading-save = Save data…
reading-save-tip = Writes the data to a file, byte for byte.
reading-save-title = Save the data
reading-saved = Saved { $path }
reading-zone = Machine-readable zone

## Several symbols

reading-sets = Data from several symbols
reading-set-of = File { $id }: { $held } of { $count } { $count ->
        [one] segment
       *[other] segments
    }
reading-set = File { $id }: { $held } { $held ->
        [one] segment
       *[other] segments
    } so far
reading-content = Content
reading-sent = A scanner that joins the segments sends:
reading-chain = Joined Code 39
reading-chain-whole = Joined from { $symbols } symbols, in the order read.
reading-save-file = Save the file…
reading-copy-text = Copy the text
reading-abandon = Abandon
reading-remove = Remove

## A reader's modes

reading-modes-tip = A symbol does not say which modes it was made for. Set them as your scanners are set.
reading-check-off = None
reading-check-keep = Verify and keep
reading-check-drop = Verify and drop
reading-check-tip = Takes the last character for a check character, and refuses a symbol in which it is wrong.
reading-full-ascii-tip = Reads pairs such as “+A” as lower case and the rest of ASCII.
reading-concatenation = Join symbols that start with a space
reading-concatenation-tip = Concatenation: such a symbol is held until one without a leading space ends the message.
reading-functions = Control functions
reading-functions-tip = Takes pairs of $ % + - . / for commands to the scanner, and lists them apart from the data.
reading-russian = Read as Code 39RU
reading-russian-tip = In Code 39RU, “--” switches to Russian letters and “..” back to Latin.
reading-russian-automatic = If it starts with “--”
reading-russian-always = Always
reading-russian-never = Never
reading-strict-tip = Reads the pairs that strict mode writes as Ё, Й and Ь.
reading-charset-tip = For bytes that no ECI marks. Symbols made to the first edition of the standard use CP437; older Russian ones often use Windows-1251.
reading-charset-standard = Standard (ISO 8859-1)
reading-protocol = Protocol
reading-protocol-tip = How a scanner frames what it sends. The extended protocol marks ECIs and segments with backslashes; the basic one cannot carry them.
reading-protocol-basic = Basic, ]L2
reading-protocol-extended = Extended, ]L1
reading-protocol-first = First edition, ]L0
reading-unbuffered = Send each segment as it is read
reading-unbuffered-tip = Otherwise a scanner sends nothing of a Macro PDF417 set until it has every segment.
