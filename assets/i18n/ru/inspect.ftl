## Проверка напечатанного тиража

inspect-title = Тираж
inspect-indexing = Расчёт символов тиража
inspect-no-labels = В этом тираже нет этикеток. Выберите таблицу, в которой есть хотя бы одна строка.
inspect-no-symbols = В макете нет ни штрихкода, ни машиночитаемой зоны, поэтому этикетки нельзя распознать. Добавьте штрихкод и напечатайте заново.
inspect-label-unmade = Этикетку { $label } построить нельзя, поэтому тираж не проверить. { $problem }
inspect-no-identifying-symbol = Символы на всех этикетках одинаковы: их можно сосчитать, но не различить. Чтобы находить пропуски, вставьте в символ столбец или счётчик.
inspect-look-alikes = Этикеток с такими же символами, как у других: { $count }. Они подсчитываются, но не различаются.

inspect-state-passed = Годные
inspect-state-low-grade = Низкая оценка
inspect-state-ungraded = Без оценки
inspect-state-partial = Видны частично
inspect-state-unseen = Ещё не видны
inspect-state-no-symbol = Без символа
inspect-duplicated = Дубликаты
inspect-and-duplicated = { $state }, дубликат
inspect-foreign = Чужая
inspect-foreign-labels = Этикетки не из этого тиража
inspect-foreign-count = Этикеток не из этого тиража: { $count }
inspect-set-aside-state = Убрана
inspect-listed = { $what } ({ $count }): { $labels }
inspect-seen = { $seen } из { $expected }
inspect-minimum = Проходная оценка
inspect-scans = Сканы

inspect-verdict-passed = Тираж полон и годен.
inspect-verdict-content = Тираж полон. Проверено только содержимое, без оценок.
inspect-verdict-ungraded = Все этикетки прочитаны, но не все удалось оценить. Снимите их ближе или проверяйте только содержимое.
inspect-verdict-incomplete = Тираж проверен не до конца.
inspect-verdict-faults = В тираже есть брак.

inspect-origin-scan = Скан { $name }
inspect-origin-camera = Камера
inspect-origin-keyboard = Ручной сканер
inspect-scan-repeated = Файл { $name } уже учтён и считается один раз.

inspect-artwork = Файл { $name } — исходное изображение, а не снимок отпечатка, поэтому о печати он ничего не говорит.

inspect-typed-whole = Этикетка { $label } учтена.
inspect-typed-part = Этикетка { $label }: осталось считать символов: { $left }.
inspect-typed-shared = Этот символ есть на нескольких этикетках. Считайте тот, который у каждой свой.
inspect-typed-foreign = Не из этого тиража: { $text }
inspect-typed-other-family = На этикетках нет штрихкодов этого вида, поэтому он не учтён.
inspect-typed-caps-lock = Совпадает, только если поменять регистр букв. Выключите Caps Lock и считайте ещё раз.

## Отчёт

inspect-report-title = Отчёт о тираже
inspect-report-title-run = Отчёт о тираже { $run }
inspect-report-format = По имени { $path } не понять формат отчёта. Добавьте .pdf, .csv или .json.
inspect-report-content-only = Нет: только содержимое
inspect-report-design = Макет
inspect-report-destination = Куда отправлен
inspect-report-printed = Напечатан
inspect-report-checked = Последняя проверка
inspect-report-operator = Оператор
inspect-report-seen = Учтено этикеток
inspect-report-findings = Замечания
inspect-report-plot = Оценка по ходу тиража
inspect-report-plot-key = Этикеток в одной точке: { $labels }. Точка показывает низшую из их оценок.
inspect-report-labels = Этикетки
inspect-report-label = Этикетка
inspect-report-row = Строка
inspect-report-place = Лист / место
inspect-report-state = Состояние
inspect-report-grade = Оценка
inspect-report-symbols = Символы
inspect-report-source = Источник
inspect-report-left-out = Здесь пропущено строк: { $count }. В отчётах CSV и JSON есть все.

## История

inspect-run = Тираж { $run }
inspect-run-line = { $time } · этикеток: { $labels } · { $destination }
inspect-run-reprint = Допечатка тиража { $run }
inspect-run-unfinished = Не завершён: часть этикеток могла не напечататься
inspect-run-unchecked = Не проверен
inspect-run-unknown = Проверка начата, но тираж не открывается. Причину покажет запрос отчёта
inspect-run-checked = Учтено: { $seen } из { $expected }. { $verdict }
inspect-no-runs = Тиражей пока нет. Напечатайте или экспортируйте этикетки, и тираж появится здесь.
inspect-deleted = Удалено тиражей: { $count }. Их серийные номера остаются занятыми.
inspect-nothing-to-reprint = В этом тираже нет ни пропусков, ни брака, поэтому ничего не напечатано.

## Панель

inspect-choose = Выберите тираж, который нужно проверить.
inspect-loading = Открытие тиража
inspect-refresh = Обновить список
inspect-check-run = Проверить тираж { $run }
inspect-delete-run = Удалить тираж { $run }
inspect-show-more = Показать ещё
inspect-old-runs = Старые тиражи
inspect-older-than = Хранить дней
inspect-delete-older = Удалить более старые ({ $count })…
inspect-delete-title = Удаление тиражей
inspect-delete-question = Будет удалено тиражей: { $count }. Результаты проверки тоже удалятся, а допечатка станет невозможна.
inspect-delete = Удалить
inspect-keep = Оставить
inspect-back = К списку тиражей
inspect-how = Показывайте этикетки камере или откройте сканы целых листов. Можно прерваться и продолжить в любой момент.
inspect-map = Карта тиража
inspect-map-cell = Этикеток в одной клетке: { $count }. Клетка показывает худшую из них.
inspect-label = Этикетка { $label }
inspect-labels = Этикетки { $labels }
inspect-forget = Проверить её заново
inspect-forget-tip = Забыть всё, что о ней известно, например когда плохой экземпляр выброшен.
inspect-set-aside = Уже убрана
inspect-set-aside-tip = Этикетка вынута из партии и больше не бракует тираж. В отчёте она остаётся.
inspect-rules = Как проверять
inspect-content-only = Только содержимое
inspect-content-only-tip = Достаточно прочитать этикетку. Для камеры, которой не хватает разрешения для оценки, и для ручных сканеров.
inspect-count-tracks = Каждую этикетку показываю один раз
inspect-count-tracks-tip = При каждом появлении этикетки с теми же символами засчитывается ещё одна.
inspect-scanner = Ручной сканер
inspect-scanner-tip = Щёлкните здесь и сканируйте. Сканер должен завершать код клавишей Enter.
inspect-scanner-hint = Ручной сканер не ставит оценок: отметьте «Только содержимое».
inspect-scan-line = { $name }: этикеток: { $labels }
inspect-remove-scan = Не учитывать { $name }
inspect-more = Ещё
inspect-save-report = Отчёт
inspect-start-over = Начать проверку заново…
inspect-start-over-question = Все результаты проверки этого тиража будут забыты. Сам тираж останется.
inspect-start-over-yes = Начать заново

## Смена правил

inspect-rule-minimum = Проходная оценка этого тиража изменена с { $before } на { $now }, в том числе для уже учтённых этикеток.
inspect-rule-grades = В прошлый раз у этого тиража проверялось только содержимое. { AUDIENCE() ->
    [window] На этот раз каждой этикетке, в том числе уже учтённой, нужна оценка не ниже { $minimum }.
   *[command] На этот раз каждой этикетке, в том числе уже учтённой, нужна оценка не ниже { $minimum }. Чтобы снова проверять только содержимое, добавьте --content-only.
    }
inspect-rule-content = В прошлый раз этот тираж проверялся с оценками. На этот раз проверяется только содержимое, в том числе у уже учтённых этикеток.

## Допечатка

inspect-reprints = Допечатки
inspect-reprint-line = Допечатано как тираж { $run } · { $time } · { $destination } · этикетки ({ $count }): { $labels }
inspect-reprint-deleted = запись удалена
inspect-reprint-unfinished = { $reprint }. Допечатка не завершена: часть этикеток могла не напечататься.
inspect-reprint = Допечатать брак и пропуски ({ $count })…
inspect-reprint-awaited = Допечатано и ещё не проверено: { $count }.
inspect-reprint-some = Допечатать этикетки…
inspect-reprint-label = Допечатать эту этикетку…
inspect-reprint-all = Напечатать весь тираж заново…
inspect-reprint-tip = С прежними данными, датами и серийными номерами. Сначала вы их увидите.
inspect-reprint-title = Напечатать этикетки тиража { $run } ещё раз?
inspect-reprint-labels = Этикетки
inspect-reprint-labels-tip = Их номера в тираже, например 3, 17-20.
inspect-reprint-send-to = Куда
inspect-reprint-to-printer = Принтер
inspect-reprint-to-file = Файл PDF
inspect-reprint-start = Начать с этикетки
inspect-reprint-start-tip = Первая свободная этикетка начатого листа, считая по рядам.
inspect-reprint-counter = Счётчик «{ $name }»
inspect-reprint-preview = Предпросмотр допечатки
inspect-reprint-page = Страница
inspect-reprint-repeats = Эти серийные номера уже печатались. Выбросьте этикетки, которые заменяете новыми.
inspect-reprint-unchecked = Ни одна этикетка этого тиража не проверена, поэтому неизвестно, каких не хватает.
inspect-reprint-passed = Из них уже прошли проверку: { $count }.
inspect-reprint-no-labels = Введите номера этикеток, например 3, 17-20.
inspect-reprint-no-printer = Выберите принтер.
inspect-reprint-go =
    { $count ->
        [0] Напечатать ещё раз
       *[other] Напечатать ещё раз ({ $count })
    }
inspect-reprint-save = Сохранить в PDF…
inspect-reprinting = Допечатка
inspect-reprint-refused = Ничего не напечатано: на этом принтере у этикеток есть ошибки. { $problem }
inspect-find = Найти напечатанное значение
inspect-none-found = Ни в одном записанном тираже этого нет.
inspect-run-found = Найдено на этикетках: { $labels }
inspect-run-serials = { $name }: { $numbers }
