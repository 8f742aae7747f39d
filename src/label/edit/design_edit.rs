//! The edits that work on the design as a whole: its stock, its rows and its variables.

use crate::data::formula::Formula;
use crate::data::{Counter, DateField, Prompt, Query, Region, RowOrder, Table, name_key};
use crate::failure::Failure;
use crate::i18n::{Message, msg};
use crate::label::{Design, LinkedTable, Stock, Turn};

/// Rows and columns are those of the design's own table, from 0.
pub enum DesignEdit {
    ChooseStock(Stock),
    /// The same stock with other figures.
    AdjustStock(Stock),
    TurnLabel(Turn),
    Link(LinkedTable),
    /// The same file, read with other options.
    AdjustLink(LinkedTable),
    /// Also adds the questions that it names.
    Query(Query),
    /// From a file or a query.
    Unlink,
    /// These rows take the place of the link.
    Embed(Table),
    StartTable(Table),
    CopiesFrom(Option<String>),
    /// Gives the table the columns that the design uses and lacks.
    AddMissingColumns,
    AddColumn(String),
    RemoveColumn(usize),
    /// The label's content follows the name.
    RenameColumn {
        old: String,
        new: String,
    },
    RenameField {
        old: String,
        new: String,
    },
    /// In the row after the last, it adds a row.
    TypeCell {
        row: usize,
        column: usize,
        text: String,
    },
    ClearCell {
        row: usize,
        column: usize,
    },
    /// Fills `rows` from `column` on, and then adds rows.
    PasteCells {
        text: String,
        rows: Vec<usize>,
        column: usize,
    },
    /// In ascending order.
    DeleteRows(Vec<usize>),
    /// A linked file stays as it is, and is sorted whenever it is read. `None` gives its own order.
    Sort(Option<RowOrder>),
    AddCounter(Counter),
    AddDate(DateField),
    AddPrompt(Prompt),
    AddFormula(Formula),
    AdjustFormula(Formula),
    /// With `None` the field shows as it is.
    Format {
        field: String,
        format: Option<String>,
    },
    Region(Option<Region>),
    AdjustVariables {
        counters: Vec<Counter>,
        dates: Vec<DateField>,
        prompts: Vec<Prompt>,
    },
    RemoveVariable(String),
}

impl DesignEdit {
    /// While a file is linked, such an edit would change rows that nobody sees.
    pub fn needs_own_rows(&self) -> bool {
        use DesignEdit::*;
        matches!(
            self,
            AddColumn(_) | RemoveColumn(_) | TypeCell { .. } | ClearCell { .. } | PasteCells { .. } | DeleteRows(_)
        )
    }

    pub(super) fn name(&self) -> Message {
        use DesignEdit::*;
        match self {
            ChooseStock(_) | AdjustStock(_) => msg!("edit-stock"),
            TurnLabel(_) => msg!("edit-turn"),
            Link(_) | Query(_) => msg!("data-edit-link"),
            AdjustLink(_) => msg!("data-edit-reading"),
            Unlink | Embed(_) => msg!("data-edit-unlink"),
            CopiesFrom(_) => msg!("data-edit-copies"),
            AddMissingColumns => msg!("edit-columns"),
            StartTable(_) | AddColumn(_) | RemoveColumn(_) => msg!("data-edit-columns"),
            RenameColumn { .. } | RenameField { .. } => msg!("data-edit-rename"),
            TypeCell { .. } | ClearCell { .. } => msg!("data-edit-cell"),
            PasteCells { .. } => msg!("data-edit-paste"),
            DeleteRows(_) => msg!("data-edit-delete-rows"),
            AddCounter(_) | AddDate(_) | AddPrompt(_) | AdjustVariables { .. } | RemoveVariable(_) => {
                msg!("data-edit-variables")
            }
            Sort(_) => msg!("data-edit-sort"),
            AddFormula(_) | AdjustFormula(_) => msg!("formula-edit"),
            Format { .. } | Region(_) => msg!("formula-edit-format"),
        }
    }

    /// False for what is repeated while a drag or typing goes on.
    pub(super) fn is_whole_gesture(&self) -> bool {
        use DesignEdit::*;
        !matches!(
            self,
            AdjustStock(_)
                | AdjustLink(_)
                | TypeCell { .. }
                | AdjustVariables { .. }
                | AdjustFormula(_)
                | Format { .. }
        )
    }

    pub(super) fn run(self, design: &mut Design) -> Result<(), Failure> {
        let is_first = design.formulas.is_empty() && design.formats.is_empty() && design.region.is_none();
        if is_first && matches!(self, Self::AddFormula(_) | Self::Format { format: Some(_), .. }) {
            // The same that a workbook's cells are shown in.
            let of_table = design.table.as_ref().and_then(|link| link.options.region);
            design.region = Some(of_table.unwrap_or_else(Region::of_system)).filter(|region| *region != Region::ISO);
        }
        match self {
            Self::ChooseStock(stock) => design.change_stock(stock),
            Self::AdjustStock(stock) => design.stock = stock,
            Self::TurnLabel(turn) => design.turn = turn,
            Self::Link(link) | Self::AdjustLink(link) => (design.table, design.query) = (Some(link), None),
            Self::Query(query) => take_rows_from(design, query)?,
            Self::Unlink => (design.table, design.query) = (None, None),
            Self::Embed(table) => (design.table, design.query, design.sample) = (None, None, table),
            Self::StartTable(table) => design.sample = table,
            Self::CopiesFrom(name) => design.copies_column = name,
            Self::AddMissingColumns => design.add_missing_columns()?,
            Self::AddColumn(name) => design.sample.add_column(&name)?,
            Self::RemoveColumn(column) => design.sample.remove_column(column),
            Self::RenameColumn { old, new } => {
                if let Some(column) = design.sample.column(&old) {
                    design.sample.rename_column(column, &new)?;
                }
                design.rename_field(&old, &new);
            }
            Self::RenameField { old, new } => design.rename_field(&old, &new),
            Self::TypeCell { row, column, text } => design.sample.type_cell(row, column, &text)?,
            Self::ClearCell { row, column } => design.sample.set_cell(row, column, "")?,
            Self::PasteCells { text, rows, column } => {
                let wanted = design.columns();
                design.sample.paste(&text, &rows, column, &wanted)?;
            }
            Self::DeleteRows(rows) => design.sample.retain_rows(|row| rows.binary_search(&row).is_err()),
            Self::Sort(order) => match (&mut design.table, &mut design.query, order) {
                (Some(link), _, order) => link.options.sort = order,
                (_, Some(query), order) => query.sort = order,
                (.., Some(order)) => _ = design.sample.sort(&order, design.region),
                (.., None) => {}
            },
            Self::AddCounter(counter) => design.counters.push(counter),
            Self::AddDate(date) => design.dates.push(date),
            Self::AddPrompt(prompt) => design.prompts.push(prompt),
            Self::AddFormula(formula) => design.formulas.push(formula),
            Self::AdjustFormula(formula) => {
                design
                    .formulas
                    .iter_mut()
                    .filter(|own| own.name == formula.name)
                    .for_each(|own| own.clone_from(&formula));
            }
            Self::Format { field, format } => design.set_format(&field, format),
            Self::Region(region) => design.region = region,
            Self::AdjustVariables { counters, dates, prompts } => {
                (design.counters, design.dates, design.prompts) = (counters, dates, prompts);
            }
            Self::RemoveVariable(name) => design.remove_variable(&name),
        }
        Ok(())
    }
}

fn take_rows_from(design: &mut Design, query: Query) -> Result<(), Failure> {
    (design.table, design.query) = (None, Some(query));
    for name in design.query_questions() {
        if design.prompts.iter().all(|prompt| name_key(&prompt.name) != name_key(&name)) {
            design.check_name(&name, None, &[]).map_err(Failure::input)?;
            design.prompts.push(Prompt { name, ..Prompt::default() });
        }
    }
    Ok(())
}
