tune-title = Настройка
