## Проверка напечатанного тиража

proof-title = Тираж
proof-indexing = Расчёт символов тиража
proof-no-labels = В этом тираже нет этикеток. Выберите таблицу, в которой есть хотя бы одна строка.
proof-no-symbols = В макете нет штрихкода, поэтому этикетки нельзя распознать. Добавьте его и напечатайте заново.
proof-label-unmade = Этикетку { $label } построить нельзя, поэтому тираж не проверить. { $problem }
proof-no-identifying-symbol = Символы на всех этикетках одинаковы: их можно сосчитать, но не различить. Чтобы находить пропуски, вставьте в символ столбец или счётчик.
proof-look-alikes = Этикеток с такими же символами, как у других: { $count }. Они подсчитываются, но не различаются.

proof-state-passed = Годные
proof-state-low-grade = Низкая оценка
proof-state-ungraded = Без оценки
proof-state-partial = Видны частично
proof-state-unseen = Ещё не видны
proof-state-no-symbol = Без символа
proof-duplicated = Дубликаты
proof-and-duplicated = { $state }, дубликат
proof-foreign = Чужая
proof-foreign-labels = Этикетки не из этого тиража
proof-foreign-count = Этикеток не из этого тиража: { $count }
proof-set-aside-state = Убрана
proof-listed = { $what } ({ $count }): { $labels }
proof-seen = { $seen } из { $expected }
proof-minimum = Проходная оценка
proof-scans = Сканы

proof-verdict-passed = Тираж полон и годен.
proof-verdict-content = Тираж полон. Проверено только содержимое, без оценок.
proof-verdict-ungraded = Все этикетки прочитаны, но не все удалось оценить. Снимите их ближе или проверяйте только содержимое.
proof-verdict-incomplete = Тираж проверен не до конца.
proof-verdict-faults = В тираже есть брак.

proof-origin-scan = Скан { $name }
proof-origin-camera = Камера
proof-origin-keyboard = Ручной сканер
proof-scan-repeated = Файл { $name } уже учтён и считается один раз.

proof-artwork = Файл { $name } — исходное изображение, а не снимок отпечатка, поэтому о печати он ничего не говорит.

proof-typed-whole = Этикетка { $label } учтена.
proof-typed-part = Этикетка { $label }: осталось считать символов: { $left }.
proof-typed-shared = Этот символ есть на нескольких этикетках. Считайте тот, который у каждой свой.
proof-typed-foreign = Не из этого тиража: { $text }
proof-typed-caps-lock = Совпадает, только если поменять регистр букв. Выключите Caps Lock и считайте ещё раз.

## Отчёт

proof-report-title = Отчёт о тираже
proof-report-title-run = Отчёт о тираже { $run }
proof-report-format = По имени { $path } не понять формат отчёта. Добавьте .pdf, .csv или .json.
proof-report-content-only = Нет: только содержимое
proof-report-design = Макет
proof-report-destination = Куда отправлен
proof-report-printed = Напечатан
proof-report-checked = Последняя проверка
proof-report-operator = Оператор
proof-report-seen = Учтено этикеток
proof-report-findings = Замечания
proof-report-plot = Оценка по ходу тиража
proof-report-plot-key = Этикеток в одной точке: { $labels }. Точка показывает низшую из их оценок.
proof-report-labels = Этикетки
proof-report-label = Этикетка
proof-report-row = Строка
proof-report-place = Лист / место
proof-report-state = Состояние
proof-report-grade = Оценка
proof-report-symbols = Символы
proof-report-source = Источник
proof-report-left-out = Здесь пропущено строк: { $count }. В отчётах CSV и JSON есть все.

## История

proof-run = Тираж { $run }
proof-run-line = { $time } · этикеток: { $labels } · { $destination }
proof-run-reprint = Допечатка тиража { $run }
proof-run-unfinished = Не завершён: часть этикеток могла не напечататься
proof-run-unchecked = Не проверен
proof-run-unknown = Проверка начата, но тираж не открывается. Причину покажет запрос отчёта
proof-run-checked = Учтено: { $seen } из { $expected }. { $verdict }
proof-no-runs = Тиражей пока нет. Напечатайте или экспортируйте этикетки, и тираж появится здесь.
proof-deleted = Удалено тиражей: { $count }. Их серийные номера остаются занятыми.
proof-nothing-to-reprint = В этом тираже нет ни пропусков, ни брака, поэтому ничего не напечатано.

## Панель

proof-choose = Выберите тираж, который нужно проверить.
proof-loading = Открытие тиража
proof-refresh = Обновить список
proof-check-run = Проверить тираж { $run }
proof-delete-run = Удалить тираж { $run }
proof-show-more = Показать ещё
proof-old-runs = Старые тиражи
proof-older-than = Хранить дней
proof-delete-older = Удалить более старые ({ $count })…
proof-delete-title = Удаление тиражей
proof-delete-question = Будет удалено тиражей: { $count }. Результаты проверки тоже удалятся, а допечатка станет невозможна.
proof-delete = Удалить
proof-keep = Оставить
proof-back = К списку тиражей
proof-how = Показывайте этикетки камере или откройте сканы целых листов. Можно прерваться и продолжить в любой момент.
proof-map = Карта тиража
proof-map-cell = Этикеток в одной клетке: { $count }. Клетка показывает худшую из них.
proof-label = Этикетка { $label }
proof-labels = Этикетки { $labels }
proof-forget = Проверить её заново
proof-forget-tip = Забыть всё, что о ней известно, например когда плохой экземпляр выброшен.
proof-set-aside = Уже убрана
proof-set-aside-tip = Этикетка вынута из партии и больше не бракует тираж. В отчёте она остаётся.
proof-rules = Как проверять
proof-content-only = Только содержимое
proof-content-only-tip = Достаточно прочитать этикетку. Для камеры, которой не хватает разрешения для оценки, и для ручных сканеров.
proof-count-showings = Каждую этикетку показываю один раз
proof-count-showings-tip = При каждом появлении этикетки с теми же символами засчитывается ещё одна.
proof-scanner = Ручной сканер
proof-scanner-tip = Щёлкните здесь и сканируйте. Сканер должен завершать код клавишей Enter.
proof-scanner-hint = Ручной сканер не ставит оценок: отметьте «Только содержимое».
proof-scan-line = { $name }: этикеток: { $labels }
proof-remove-scan = Не учитывать { $name }
proof-more = Ещё
proof-save-report = Отчёт
proof-start-over = Начать проверку заново…
proof-start-over-question = Все результаты проверки этого тиража будут забыты. Сам тираж останется.
proof-start-over-yes = Начать заново

## Смена правил

proof-rule-minimum = Проходная оценка этого тиража изменена с { $before } на { $now }, в том числе для уже учтённых этикеток.
proof-rule-grades = В прошлый раз у этого тиража проверялось только содержимое. На этот раз каждой этикетке, в том числе уже учтённой, нужна оценка не ниже { $minimum }. Чтобы снова проверять только содержимое, добавьте --content-only.
proof-rule-content = В прошлый раз этот тираж проверялся с оценками. На этот раз проверяется только содержимое, в том числе у уже учтённых этикеток.

## Допечатка

proof-reprints = Допечатки
proof-reprint-line = Допечатано как тираж { $run } · { $time } · { $destination } · этикетки ({ $count }): { $labels }
proof-reprint-deleted = запись удалена
proof-reprint-unfinished = { $reprint }. Допечатка не завершена: часть этикеток могла не напечататься.
proof-reprint = Допечатать брак и пропуски ({ $count })…
proof-reprint-some = Допечатать этикетки…
proof-reprint-label = Допечатать эту этикетку…
proof-reprint-all = Напечатать весь тираж заново…
proof-reprint-tip = С прежними данными, датами и серийными номерами. Сначала вы их увидите.
proof-reprint-title = Напечатать этикетки тиража { $run } ещё раз?
proof-reprint-labels = Этикетки
proof-reprint-labels-tip = Их номера в тираже, например 3, 17-20.
proof-reprint-send-to = Куда
proof-reprint-to-printer = Принтер
proof-reprint-to-file = Файл PDF
proof-reprint-start = Начать с этикетки
proof-reprint-start-tip = Первая свободная этикетка начатого листа, считая по рядам.
proof-reprint-preview = Предпросмотр допечатки
proof-reprint-page = Страница
proof-reprint-repeats = Эти серийные номера уже печатались. Выбросьте этикетки, которые заменяете новыми.
proof-reprint-unchecked = Ни одна этикетка этого тиража не проверена, поэтому неизвестно, каких не хватает.
proof-reprint-passed = Из них уже прошли проверку: { $count }.
proof-reprint-no-labels = Введите номера этикеток, например 3, 17-20.
proof-reprint-no-printer = Выберите принтер.
proof-reprint-go =
    { $count ->
        [0] Напечатать ещё раз
       *[other] Напечатать ещё раз ({ $count })
    }
proof-reprint-save = Сохранить в PDF…
proof-reprinting = Допечатка
proof-reprint-refused = Ничего не напечатано: на этом принтере у этикеток есть ошибки. { $problem }
