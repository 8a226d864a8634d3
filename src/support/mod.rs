//! Utilities that every other folder needs. They know nothing of linear programs.

mod control;
pub mod core_share;
pub mod cost_model;
mod error;
mod float_state;
mod hooks;
pub mod memory;
mod pages;
pub mod poller;
pub mod random;
mod stop;
pub mod thread_pool;
pub mod wording;

pub use control::Control;
pub use error::{Error, Result};
pub use float_state::FloatState;
pub use hooks::{Hooks, Phase, Progress};
pub use stop::{Halt, Stop, StopSignal};
