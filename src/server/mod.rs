//! Reaching a PostgreSQL server: its address, TLS, the password, and what to say when that fails.

mod address;
mod connect;
mod explain;
mod pool;
#[cfg(all(test, target_os = "linux"))]
pub mod private;
#[cfg(all(test, target_os = "linux"))]
mod tests;
mod tls;

pub use address::ServerAddress;
pub use connect::connect;
pub use explain::{explain, is_connection_lost};
pub use pool::Pool;
