proof-title = Проверка тиража
