//! The subcommands, such as `langs fmt`. Each has a file with its options and its `run`.
//!
//! clap makes the text of `--help` from the doc comments on variants and on fields. It would
//! take the doc comment of a whole struct for the command's description, so the structs have none.

mod compare;
mod debug;
mod explain;
mod fmt;
mod generate;
mod grade;
mod grading;
mod lsp;
mod test;

use clap::Subcommand;
use clap_complete::Shell;

#[derive(Subcommand)]
pub(crate) enum Tool {
    /// Step through a program, forwards and backwards
    ///
    /// Recorre un programa paso a paso, hacia adelante y hacia atrás
    Debug(debug::Debug),
    /// Explain an error code, with a wrong program and its repair
    ///
    /// Explica un código de error, con un ejemplo y su corrección
    Explain(explain::Explain),
    /// Rewrite programs in their language's one layout
    ///
    /// Reescribe programas con el formato uniforme de su lenguaje
    Fmt(fmt::Fmt),
    /// Serve an editor, over standard input and output
    ///
    /// Atiende a un editor por la entrada y la salida estándar
    Lsp(lsp::Lsp),
    /// Mark a submission or a whole class, feature by feature
    ///
    /// Califica una entrega o todo un curso, tema por tema
    Grade(grade::Grade),
    /// Run a folder of cases on langs or on other implementations
    ///
    /// Prueba langs u otra implementación con una carpeta de casos
    Test(test::Test),
    /// Write made-up cases, with their inputs and expected files
    ///
    /// Genera casos de prueba, con sus entradas y salidas esperadas
    Generate(generate::Generate),
    /// Find a short program on which another implementation differs
    ///
    /// Busca un programa corto en el que otra implementación difiera
    Compare(compare::Compare),
    /// Print a shell's completion script
    ///
    /// Muestra el script de autocompletado para una shell
    Completions {
        /// The shell that will read it
        ///
        /// La shell que lo leerá
        shell: Shell,
    },
}
