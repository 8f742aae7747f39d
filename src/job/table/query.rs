//! A design's query, which connects only once this user has allowed it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::data::{Database, Query, ReadTable, name_key, read_query};
use crate::failure::Failure;
use crate::i18n::{excerpt, msg};
use crate::label::Design;
use crate::run::Variables;
use crate::secrets::Password;
use crate::store::{Documents, Home};

const DOCUMENT: &str = "allowed";

#[derive(Default, Serialize, Deserialize)]
struct AllowedQueries {
    #[serde(default, rename = "query")]
    queries: Vec<AllowedQuery>,
}

/// The SQL is part of it, as even a query that only reads can do harm with this user's rights.
#[derive(PartialEq, Serialize, Deserialize)]
struct AllowedQuery {
    database: String,
    sql: String,
}

impl AllowedQuery {
    fn of(query: &Query) -> Self {
        Self { database: query.database.to_string(), sql: query.statement().with_parameters('$') }
    }
}

fn documents(home: &Home) -> Documents<AllowedQueries> {
    home.documents("queries")
}

/// Lets every design run this very query on this very database, from now on.
pub fn allow_query(home: &Home, query: &Query) -> Result<(), Failure> {
    let add = |stored: Result<Option<AllowedQueries>, Failure>| {
        let (mut allowed, new) = (stored?.unwrap_or_default(), AllowedQuery::of(query));
        allowed.queries.retain(|known| *known != new);
        allowed.queries.push(new);
        Ok(allowed)
    };
    documents(home).change(DOCUMENT, add).map(drop)
}

/// For a query that the user has just written: keeps its server's password, if one is given, and allows it.
pub fn adopt_query(home: &Home, query: &Query, password: Option<&Password>) -> Result<(), Failure> {
    if let (Database::Postgresql(address), Some(password)) = (&query.database, password) {
        address.keep_password(password)?;
    }
    allow_query(home, query)
}

/// Whether all that a table lacks is [`allow_query`].
pub fn awaits_consent(failure: &Failure) -> bool {
    failure.message.key() == "query-not-allowed"
}

pub(super) fn read(
    home: &Home,
    design: &Design,
    query: &Query,
    answers: &BTreeMap<String, String>,
) -> Result<ReadTable, Failure> {
    let allowed = documents(home).load(DOCUMENT)?.unwrap_or_default();
    if !allowed.queries.contains(&AllowedQuery::of(query)) {
        let (database, sql) = (query.database.to_string(), query.sql.trim());
        return Err(Failure::input(msg!("query-not-allowed", database = database, sql = sql)));
    }
    let statement = query.statement();
    if let Some(prompt) = design.prompts.iter().find(|prompt| statement.quotes(&prompt.name)) {
        return Err(Failure::input(msg!("query-quoted-question", field = format!("{{{}}}", prompt.name))));
    }
    let variables = Variables { answers: answers.clone(), ..Variables::default() };
    let answer = |name: &str| {
        let prompt = design.prompts.iter().find(|prompt| name_key(&prompt.name) == name_key(name));
        let prompt = prompt.ok_or_else(|| Failure::input(msg!("query-question-unknown", name = excerpt(name))))?;
        let unanswered = || msg!("query-unanswered", question = prompt.caption(), name = &prompt.name);
        variables.answer(prompt).ok_or_else(|| Failure::input(unanswered()))
    };
    let answers = statement.questions().map(answer).collect::<Result<Vec<_>, _>>()?;
    read_query(query, &answers, &design.columns())
}
