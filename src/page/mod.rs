//! Positioned items: what the preview and every export draw.
