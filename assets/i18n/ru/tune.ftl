## Настройка принтера

tune-title = Настройка
tune-across = Поперёк листа
tune-down = Вдоль листа
tune-growth-value = { $mm } мм, в точках { $dots }
tune-reduction-value = { $mm }, в точках { $dots }
tune-growth-line = { $direction }: штрихи шире на { $growth }. Сужение штрихов: { $reduction }.
tune-smallest-module = Наименьший годный модуль: { $module }.
tune-too-few = Измерено слишком мало символов пробной страницы. Отсканируйте её с разрешением от 600 dpi или поднесите ближе к камере.
tune-saved = Сохранено в профиле принтера { $printer }.
tune-note-one-way = { $direction }: измерено слишком мало символов, поэтому эта настройка не меняется.
tune-note-none-passes = Ни один размер модуля не получил оценки { $minimum }. Очистите печатающую головку, смените бумагу или плотность печати.
tune-note-finer-ungraded = Для оценки более мелких символов снимку не хватает разрешения. С более чётким модуль может оказаться меньше.
tune-note-thin = Штрихи выходят слишком тонкими. Лучше повысить плотность или снизить скорость, чем расширять штрихи.
tune-note-no-room = { $direction }: на бумаге нет места для пробных символов.
tune-other-resolution = Пробная страница напечатана с разрешением { $page } dpi, а в профиле указано { $profile }. Напечатайте её на этом принтере заново.
tune-paper-too-small = Этикетка { $width } на { $height } мала для пробной страницы. Заправьте этикетки крупнее или обычную бумагу.
tune-unknown-stock = Бумаги с названием { $name } нет. Укажите a4, letter, название формата или размер рулонной этикетки в мм, например 100x50.
tune-no-destination = Укажите, куда отправить пробную страницу: --printer или --output.

## Пробная страница

tune-page-title = Пробная страница принтера
tune-page-symbols = { $dpi } dpi. В подписях указаны модуль и сужение штрихов в точках.
tune-page-frame = Рамка должна отстоять на { $left } от левого края и на { $top } от верхнего; её ширина { $width }, высота { $height }.

## Панель

tune-step-print = 1. Напечатайте пробную страницу
tune-printer = Принтер
tune-paper = Бумага
tune-paper-design = Как в макете
tune-print = Напечатать
tune-save-page = Сохранить в PDF…
tune-printing = Печать пробной страницы
tune-step-show = 2. Покажите её камере или откройте скан
tune-counted = { $direction }: измерено символов: { $count }
tune-forget = Забыть эти измерения
tune-step-ruler = 3. Измерьте рамку линейкой (по желанию)
tune-ruler-hint = Отметьте то, что измерили. Так исправляются сдвиг и масштаб принтера.
tune-ruler-measured = Измерено
tune-ruler-left = От левого края
tune-ruler-top = От верхнего края
tune-ruler-width = Ширина
tune-ruler-height = Высота
tune-step-save = 4. Сохраните результат
tune-save = Сохранить в профиле принтера
tune-save-needs = Выберите принтер, затем измерьте символы или рамку.
