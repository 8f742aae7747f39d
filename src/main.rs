fn main() -> std::process::ExitCode {
    labelproof::run_command_line()
}
