## Окно поста печати

station-title = { $design } – пост печати labelproof
station-printer = Принтер
station-key-column = Искать по
station-quantity = Количество
station-choice = Ваш выбор
station-print = Печать  (Enter)
station-go-on = Далее  (Enter)
station-back = Назад  (Esc)
station-cancel = Отмена  (Esc)
station-reading = Чтение данных
station-ready = Отсканируйте товар
station-ready-hint = Или введите его код и нажмите Enter. Здесь появится этикетка.
station-preview = Этикетка, как она будет напечатана
station-video = Изображение с камеры
station-no-keyboard = Клавиатура занята другим окном, и сканы попадают туда. Щёлкните здесь.

## Макеты и строки

station-no-designs = В папке { $path } нет файлов .label.
station-choose-design = Выберите этикетку: введите её название или номер.
station-no-design = Название «{ $text }» не указывает на одну этикетку.
station-key-lost = В таблице нет столбца «{ $column }». Выберите другой в списке «{ station-key-column }». Есть столбцы: { $columns }.
station-changed = Макет или данные этого товара только что изменились. Ничего не напечатано. Начните заново.
station-no-row = В столбце «{ $column }» нет «{ $key }».
station-no-answer = В базе данных ничего нет для «{ $key }».
station-query-not-allowed = Этому макету не разрешено подключаться к базе данных { $database }. Откройте его в главном окне labelproof на этом компьютере и разрешите запрос на вкладке «Данные». Затем нажмите здесь Enter.
station-several-rows = Строк с «{ $key }»: { $count }. Выберите одну по номеру или клавишей ↓.
station-many-rows = Строк с «{ $key }»: { $count }. Показаны первые { $shown }.
station-like-rows = Точного совпадения с «{ $key }» нет. Выберите строку, только если это нужный товар.

## Ввод

station-repeated = Один код пришёл дважды, и повтор пропущен.
station-choose-one = Выберите клавишей ↓ или введите номер от 1 до { $count }.
station-readings = Раскладка или Caps Lock могли исказить скан. Какой вариант верный?
station-unanswered = Нужен ответ на вопрос «{ $question }».
station-no-quantity = «{ $text }» — не количество. Ничего не напечатано. Введите число от 1 до { $most } или нажмите Esc.
station-key-as-quantity = «{ $text }» — код товара, а не количество. Ничего не напечатано. Введите количество или нажмите Esc.
station-busy = Код «{ $text }» пришёл во время печати и не принят. Введите его ещё раз.

## Печать

station-no-printer = Принтер не выбран. Выберите его вверху окна.
station-refused = В этикетке есть ошибки, и напечатать её нельзя.
station-finding = { $place }: { $problem }
station-printed = { $key }: на принтер { $labels ->
    [one] отправлена { $labels } этикетка
    [few] отправлены { $labels } этикетки
   *[other] отправлено { $labels } этикеток
    }.
station-broken-off = { $key }: печать прервана, отправлено этикеток: { $labels } из { $ordered }.
station-run = Записано как тираж { $run }.
station-runs = Записано как тиражи с { $first } по { $last }.

## Проверка

station-no-camera = Камеры { $camera } нет. Подключите её или выберите другую. Номер первой — 0.
station-checking = Проверка этикетки { $label } из { $labels }
station-passed = Прошли проверку камерой: { $passed } из { $labels }.
station-stopped = Печать остановлена. Уберите этикетку и выберите:
station-reprint = Напечатать эту этикетку ещё раз
station-look-again = Проверить её ещё раз
station-dismiss = Продолжить без допечатки
station-cancel-rest = Отменить остальные
station-stop-wrong = Чужая этикетка: камера прочла «{ $text }».
station-stop-missing = Этикетка не прочитана. Она не вышла или напечатана слишком плохо.
station-stop-unmoved = Новой этикетки не видно. Перед камерой всё время лежит прежняя, с тем же штрихкодом.
station-stop-twice = Перед камерой две этикетки с одним штрихкодом.
station-stop-low-grade = Брак: оценка { $grade }, а нужна { $minimum }.
station-stop-misprinted = Брак: этикетка отличается от макета.
station-stop-unfit = Брак: штрихкод не годится для своего применения по GS1.
station-stop-partial = Прочитаны не все штрихкоды этикетки.
station-stop-ungraded = Этикетка прочитана, но по снимку не видно, достигает ли она оценки { $minimum }.
station-stop-unchecked = Этикетка прочитана, но не вся видна на снимке достаточно хорошо.
