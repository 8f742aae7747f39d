//! Names of months and days.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum MonthNames {
    #[default]
    #[serde(rename = "en")]
    English,
    #[serde(rename = "ru")]
    Russian,
}

fn words<const N: usize>(list: &'static str) -> [&'static str; N] {
    let mut words = list.split(' ');
    std::array::from_fn(|_| words.next().unwrap_or_default())
}

impl MonthNames {
    /// Russian declines a month that follows a day: «май», but «9 мая».
    pub fn months(self, with_day: bool) -> [&'static str; 12] {
        words(match (self, with_day) {
            (Self::English, _) => {
                "January February March April May June July August September October November December"
            }
            (Self::Russian, false) => "январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь",
            (Self::Russian, true) => {
                "января февраля марта апреля мая июня июля августа сентября октября ноября декабря"
            }
        })
    }

    pub fn short_months(self) -> [&'static str; 12] {
        words(match self {
            Self::English => "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec",
            Self::Russian => "янв фев мар апр май июн июл авг сен окт ноя дек",
        })
    }

    /// From Sunday.
    pub fn days(self) -> [&'static str; 7] {
        words(match self {
            Self::English => "Sunday Monday Tuesday Wednesday Thursday Friday Saturday",
            Self::Russian => "воскресенье понедельник вторник среда четверг пятница суббота",
        })
    }

    pub fn short_days(self) -> [&'static str; 7] {
        words(match self {
            Self::English => "Sun Mon Tue Wed Thu Fri Sat",
            Self::Russian => "Вс Пн Вт Ср Чт Пт Сб",
        })
    }
}
