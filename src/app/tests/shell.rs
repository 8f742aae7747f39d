//! Starting, switching panes and settings.
