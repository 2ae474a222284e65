//! The fixed facts about BOT.

use langs_diagnostics::Phrase;
use langs_language::{Command, Feature, Profile, Unit, Word};

use crate::messages::{codes, examples};

pub(crate) static PROFILE: Profile = Profile {
    name: "bot",
    title: "BOT",
    summary: Phrase("robots on an infinite grid", "robots en una matriz infinita"),
    extensions: &["bot"],
    unit: Unit::Program,
    features: &[Feature::Engines, Feature::Grid, Feature::Lines, Feature::Rules, Feature::Tracing],
    last_token: None,
    prompt: "bot> ",
    guide: Phrase(
        "\
You are the controller. Declare a robot with its behaviours, give it orders
(activate, advance, deactivate), and look at the world. A robot's name shows its
value. An unfinished construct asks for more lines. Try these in turn:

    int bot r
      on activation: store 1. end
      on default: drop me. right. store me * 2. end
    end
    activate r.
    advance r.
    while r < 16: advance r. end
    .world
    r

A behaviour is made of these instructions, where E is an expression:

    store E.  drop E.  collect [as NAME].  read [as NAME].  send.
    left [E].  right [E].  up [E].  down [E].",
        "\
Usted es el controlador. Declare un robot con sus comportamientos, dele órdenes
(activate, advance, deactivate) y mire el mundo. El nombre de un robot muestra su
valor. Una construcción sin terminar pide más líneas. Pruebe estas por orden:

    int bot r
      on activation: store 1. end
      on default: drop me. right. store me * 2. end
    end
    activate r.
    advance r.
    while r < 16: advance r. end
    .world
    r

Un comportamiento consta de estas instrucciones, donde E es una expresión:

    store E.  drop E.  collect [as NOMBRE].  read [as NOMBRE].  send.
    left [E].  right [E].  up [E].  down [E].",
    ),
    commands: &[Command {
        name: "world",
        arguments: Phrase("", ""),
        help: Phrase(
            "draw the grid with its robots and values",
            "dibuja la matriz con sus robots y valores",
        ),
    }],
    keywords: KEYWORDS,
    functions: &[],
    codes: &[codes::ALL, langs_imperative::codes::ALL],
    examples: examples::EXAMPLES,
};

const BLOCK: &str = "create ROBOTS execute … end";
const IF: &str = "if CONDITION: … else: … end";

const KEYWORDS: &[Word] = &[
    Word::new(
        "create",
        BLOCK,
        "Declares the robots of a block.",
        "Declara los robots de un bloque.",
    ),
    Word::new(
        "execute",
        BLOCK,
        "Starts the controller's instructions.",
        "Inicia las instrucciones del controlador.",
    ),
    Word::new(
        "end",
        "end",
        "Closes a block, a robot, a behaviour, an `if` or a `while`.",
        "Cierra un bloque, un robot, un comportamiento, un `if` o un `while`.",
    ),
    Word::new(
        "bot",
        "TYPE bot NAMES BEHAVIOURS end",
        "Declares robots; each name is its own robot.",
        "Declara robots; cada nombre es un robot distinto.",
    ),
    Word::new(
        "int",
        "int",
        "The type of signed 64-bit integers.",
        "El tipo de los enteros de 64 bits con signo.",
    ),
    Word::new("bool", "bool", "The type of `true` and `false`.", "El tipo de `true` y `false`."),
    Word::new(
        "char",
        "char",
        "The type of Unicode characters, such as `'a'`.",
        "El tipo de los caracteres Unicode, como `'a'`.",
    ),
    Word::new(
        "on",
        "on CONDITION: … end",
        "A behaviour; `advance` runs the first whose condition holds.",
        "Un comportamiento; `advance` ejecuta el primero cuya condición se cumple.",
    ),
    Word::new(
        "activation",
        "on activation: … end",
        "Runs when the robot is activated.",
        "Se ejecuta al activar el robot.",
    ),
    Word::new(
        "deactivation",
        "on deactivation: … end",
        "Runs when the robot is deactivated.",
        "Se ejecuta al desactivar el robot.",
    ),
    Word::new(
        "default",
        "on default: … end",
        "Runs on `advance` when no guard is true.",
        "Se ejecuta con `advance` si ninguna guardia es cierta.",
    ),
    Word::new(
        "activate",
        "activate NAMES.",
        "Switches robots on, from left to right.",
        "Activa los robots, de izquierda a derecha.",
    ),
    Word::new(
        "advance",
        "advance NAMES.",
        "Has each active robot run one behaviour.",
        "Hace que cada robot activo ejecute un comportamiento.",
    ),
    Word::new(
        "deactivate",
        "deactivate NAMES.",
        "Switches robots off; they keep their place and value.",
        "Desactiva los robots, que conservan su posición y su valor.",
    ),
    Word::new("if", IF, "Chooses what the controller does.", "Elige qué hace el controlador."),
    Word::new(
        "else",
        IF,
        "Starts what runs if the condition is false.",
        "Inicia lo que se ejecuta si la condición es falsa.",
    ),
    Word::new(
        "while",
        "while CONDITION: … end",
        "Repeats while the condition is true.",
        "Repite mientras la condición sea cierta.",
    ),
    Word::new("store", "store EXPRESSION.", "Sets the robot's value.", "Fija el valor del robot."),
    Word::new(
        "collect",
        "collect [as NAME].",
        "Copies the value in the robot's cell.",
        "Copia el valor de la celda del robot.",
    ),
    Word::new(
        "as",
        "as NAME",
        "Declares a variable for the rest of the behaviour.",
        "Declara una variable para el resto del comportamiento.",
    ),
    Word::new(
        "drop",
        "drop EXPRESSION.",
        "Leaves a value in the robot's cell.",
        "Deja un valor en la celda del robot.",
    ),
    Word::new(
        "left",
        "left [DISTANCE].",
        "Takes the distance, or 1, from x.",
        "Resta la distancia, o 1, a x.",
    ),
    Word::new(
        "right",
        "right [DISTANCE].",
        "Adds the distance, or 1, to x.",
        "Suma la distancia, o 1, a x.",
    ),
    Word::new(
        "up",
        "up [DISTANCE].",
        "Adds the distance, or 1, to y.",
        "Suma la distancia, o 1, a y.",
    ),
    Word::new(
        "down",
        "down [DISTANCE].",
        "Takes the distance, or 1, from y.",
        "Resta la distancia, o 1, a y.",
    ),
    Word::new(
        "read",
        "read [as NAME].",
        "Reads a value of the robot's type.",
        "Lee un valor del tipo del robot.",
    ),
    Word::new(
        "recieve",
        "recieve [as NAME].",
        "The definition's other name for `read`.",
        "El otro nombre de `read` en la definición.",
    ),
    Word::new(
        "send",
        "send.",
        "Writes the robot's value, with nothing after it.",
        "Escribe el valor del robot, sin añadir nada.",
    ),
    Word::new(
        "me",
        "me",
        "The value of the robot that is acting.",
        "El valor del robot que actúa.",
    ),
    Word::new("true", "true", "The true boolean.", "El booleano cierto."),
    Word::new("false", "false", "The false boolean.", "El booleano falso."),
];
