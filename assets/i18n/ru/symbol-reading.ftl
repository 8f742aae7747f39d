## One symbol

reading-text = Текст
reading-hex = Hex
reading-scanner = Передача сканера
reading-bytes = { $bytes } { $bytes ->
        [one] байт
        [few] байта
       *[other] байт
    }
reading-copy = Копировать
reading-copy-tip = Управляющие знаки, кроме разрывов строк и табуляции, копируются в виде имён, например <GS>.
reading-save = Сохранить…
reading-save-tip = Записывает данные в файл байт в байт.
reading-save-title = Сохранить данные
reading-saved = Сохранён файл { $path }
reading-zone = Машиносчитываемая зона

## Several symbols

reading-sets = Данные из нескольких символов
reading-set-of = Файл { $id }: сегментов { $held } из { $count }
reading-set = Файл { $id }: считано сегментов — { $held }
reading-content = Содержимое
reading-sent = Сканер, собирающий сегменты, передаст:
reading-chain = Соединённый Code 39
reading-chain-whole = Соединено символов: { $symbols }, в порядке считывания.
reading-save-file = Сохранить файл…
reading-copy-text = Копировать текст
reading-abandon = Сбросить
reading-remove = Убрать

## A reader's modes

reading-modes-tip = По символу нельзя узнать, на какие режимы он рассчитан. Задайте их так же, как в ваших сканерах.
reading-check-off = Нет
reading-check-keep = Проверять и передавать
reading-check-drop = Проверять и убирать
reading-check-tip = Последний знак считается контрольным; символ с неверным знаком отклоняется.
reading-full-ascii-tip = Пары вида «+A» читаются как строчные буквы и прочие знаки ASCII.
reading-concatenation = Соединять символы с начальным пробелом
reading-concatenation-tip = Такой символ хранится, пока сообщение не завершит символ без начального пробела.
reading-functions = Управляющие функции
reading-functions-tip = Пары из знаков $ % + - . / считаются командами сканеру и показываются отдельно от данных.
reading-russian = Читать как Code 39RU
reading-russian-tip = В Code 39RU «--» переключает на русские буквы, а «..» — на латинские.
reading-russian-automatic = Если начинается с «--»
reading-russian-always = Всегда
reading-russian-never = Никогда
reading-strict-tip = Пары, записанные в строгом режиме, читаются как Ё, Й и Ь.
reading-charset-tip = Для байтов, не помеченных ECI. В символах по первой редакции стандарта это CP437, в старых русских символах часто Windows-1251.
reading-charset-standard = По стандарту (ISO 8859-1)
reading-protocol = Протокол
reading-protocol-tip = Как сканер оформляет передачу. Расширенный протокол отмечает ECI и сегменты обратной косой чертой, базовый их передать не может.
reading-protocol-basic = Базовый, ]L2
reading-protocol-extended = Расширенный, ]L1
reading-protocol-first = Первая редакция, ]L0
reading-unbuffered = Передавать каждый сегмент сразу
reading-unbuffered-tip = Иначе сканер ничего не передаёт, пока не считает все сегменты набора Макро PDF417.
