//! The run plan: what each label of a run says, and where it lands.
