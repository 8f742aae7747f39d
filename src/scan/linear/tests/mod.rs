mod code39;
mod other_code;
