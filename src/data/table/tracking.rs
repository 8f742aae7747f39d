//! Finding rows again in a table that was saved anew. A row is found for certain or not at all.

use std::collections::HashMap;

use super::Table;

impl Table {
    /// Where each of `rows` of `earlier` stands in this table.
    pub fn find_rows(&self, earlier: &Self, rows: &[usize]) -> Vec<Option<usize>> {
        let shared = earlier.columns.iter().enumerate().filter_map(|(old, name)| Some((old, self.column(name)?)));
        let mut columns: Vec<_> = shared.collect();
        if rows.is_empty() || columns.is_empty() {
            return vec![None; rows.len()];
        }
        // A column that counts the rows says where a row is, and not which.
        let counts_rows = |&(old, new): &(usize, usize)| earlier.counts_rows(old) && self.counts_rows(new);
        if !columns.iter().all(counts_rows) {
            columns.retain(|pair| !counts_rows(pair));
        }
        let differences = |old_row: usize, new_row: usize| {
            columns.iter().filter(|(old, new)| earlier.cell(old_row, *old) != self.cell(new_row, *new)).count()
        };
        let unchanged = self.pair_rows(earlier, rows, &columns, true);
        let same_key = self.pair_rows(earlier, rows, &columns[..1], false);
        let is_one_edit = self.row_count == earlier.row_count
            && (0..self.row_count).filter(|&row| differences(row, row) > 0).nth(1).is_none();
        let find = |&row: &usize| {
            let in_place = (is_one_edit && differences(row, row) * 2 <= columns.len()).then_some(row);
            in_place.or(unchanged.get(&row).or(same_key.get(&row)).copied())
        };
        rows.iter().map(find).collect()
    }

    fn counts_rows(&self, column: usize) -> bool {
        (0..self.row_count).all(|row| self.cell(row, column).parse() == Ok(row + 1))
    }

    /// Pairs old rows with new ones that have the same text in `columns`. Rows alike are paired in order if
    /// `allows_repeats` and there are as many as before.
    fn pair_rows(
        &self,
        earlier: &Self,
        rows: &[usize],
        columns: &[(usize, usize)],
        allows_repeats: bool,
    ) -> HashMap<usize, usize> {
        let old_key = |row: usize| columns.iter().map(|(old, _)| earlier.cell(row, *old)).collect::<Vec<_>>();
        let new_key = |row: usize| columns.iter().map(|(_, new)| self.cell(row, *new)).collect::<Vec<_>>();
        let mut alike: HashMap<_, (Vec<_>, Vec<_>)> =
            rows.iter().map(|&row| (old_key(row), Default::default())).collect();
        for row in 0..earlier.row_count {
            alike.entry(old_key(row)).and_modify(|(old, _)| old.push(row));
        }
        for row in 0..self.row_count {
            alike.entry(new_key(row)).and_modify(|(_, new)| new.push(row));
        }
        alike.retain(|key, (old, new)| {
            old.len() == new.len() && (allows_repeats || old.len() == 1 && !key[0].is_empty())
        });
        alike.into_values().flat_map(|(old, new)| old.into_iter().zip(new)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn table(text: &str) -> Table {
        let mut lines = text.split(' ').map(|line| line.split(','));
        Table::from_rows(lines.next().unwrap(), lines).unwrap()
    }

    #[test]
    fn a_row_is_found_again_or_given_up_but_never_mistaken() {
        let parts = "part,price A,5 B,6 C,7";
        for (why, earlier, later, expected) in [
            ("another row's price", parts, "part,price A,9 B,6 C,7", Some(1)),
            ("its own price", parts, "part,price A,5 B,9 C,7", Some(1)),
            ("sorted, with new prices", parts, "part,price B,7 C,8 A,6", Some(0)),
            ("a row above it", parts, "part,price Z,6 A,5 B,6 C,7", Some(2)),
            ("columns moved and added", parts, "lot,Price,part x,6,B x,5,A", Some(0)),
            ("deleted, and another has its price", parts, "part,price A,5 C,7 D,6", None),
            ("another table", parts, "name x y z", None),
            ("renumbered", "no,part 1,A 2,B", "no,part 1,Z 2,A 3,B", Some(2)),
            ("one edit with no key", "name,size,price N,4,5 N,5,6", "name,size,price N,4,5 N,5,7", Some(1)),
            ("two edits with no key", "name,size,price N,4,5 N,5,6", "name,size,price N,4,6 N,5,5", None),
            ("the second of twins", "part A A", "part Z A A", Some(2)),
            ("one of twins went", "part A A", "part A", None),
        ] {
            assert_eq!(table(later).find_rows(&table(earlier), &[1]), [expected], "{why}");
        }
    }
}
