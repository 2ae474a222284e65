//! The errors, in English and Spanish.

use langs_diagnostics::{Locale, Report, Source, Span, codes as common, quoted, say};
use langs_imperative::{Declared, SessionState};
use langs_language::{Failure, Host, Settings};

use super::codes;
use crate::ast::{Direction, Order};
use crate::error::{ActingRobot, RuntimeError, Slip, StaticError};

impl Slip {
    pub(crate) fn report(self, span: Span, locale: Locale) -> Report {
        let remove = locale.pick("remove it", "quítelo");
        let (message, help, regular) = match self {
            Self::ExtraEnd => (
                locale.pick(
                    "the `create` list needs no `end` before `execute`",
                    "la lista de `create` no lleva `end` antes de `execute`",
                ),
                remove,
                "",
            ),
            Self::DotAfterEnd => {
                (locale.pick("this `end` takes no `.`", "este `end` no lleva `.`"), remove, "")
            }
            Self::Receive => (
                locale.pick(
                    "`receive` stands where `read` belongs",
                    "se usa `receive` donde corresponde `read`",
                ),
                locale.pick(
                    "write `read` (or the definition's `recieve`)",
                    "escriba `read` (o el `recieve` de la definición)",
                ),
                "read",
            ),
        };
        Report::new(&common::SLIPPED_SYNTAX, span, message).help(help).fix(span, regular)
    }
}

impl StaticError {
    pub(crate) fn report(&self, source: &Source, settings: &Settings) -> Report {
        let locale = settings.locale;
        let text = quoted(source.slice(self.span()));
        match *self {
            Self::Shared(ref error) => error.report(source, settings),
            Self::MeInController { span } => Report::new(
                &codes::ME_IN_CONTROLLER,
                span,
                locale.pick("the controller has no `me`", "el controlador no tiene `me`"),
            )
            .label(locale.pick("outside any robot", "fuera de los robots"))
            .help(locale.pick("use a robot's name", "use el nombre de un robot")),
            Self::RobotInBehaviour { span, declaration } => {
                let message = say!(
                    locale,
                    "a behaviour cannot use the robot {text}",
                    "un comportamiento no puede usar el robot {text}"
                );
                Report::new(&codes::ROBOT_IN_BEHAVIOUR, span, message)
                    .label(locale.pick("only the controller sees robots", "solo el controlador ve los robots"))
                    .related(declaration, locale.pick("this is a robot", "esto es un robot"))
                    .help(locale.pick(
                        "use `me` for the robot's own value, or `collect` what another has dropped",
                        "use `me` para el valor propio, o recoja con `collect` lo que otro haya soltado",
                    ))
            }
            Self::RepeatedBehaviour { span, first } => {
                let message = say!(
                    locale,
                    "this robot already has a behaviour for {text}",
                    "este robot ya tiene un comportamiento para {text}"
                );
                Report::new(&codes::REPEATED_BEHAVIOUR, span, message)
                    .label(locale.pick("a second one", "repetido"))
                    .related(first, locale.pick("the first one", "el primero"))
                    .help(locale.pick(
                        "merge the two into one, or remove one",
                        "junte los dos en uno solo, o quite uno",
                    ))
            }
            Self::GuardAfterDefault { span, default } => {
                Report::new(
                    &codes::GUARD_AFTER_DEFAULT,
                    span,
                    locale.pick(
                        "this guard comes after `default`",
                        "esta guardia va después de `default`",
                    ),
                )
                .label(locale.pick("never tried", "nunca se probaría"))
                .related(default, locale.pick("this always applies", "esto siempre se cumple"))
                .help(locale.pick(
                    "move `default` after the guards",
                    "ponga `default` después de las guardias",
                ))
            }
        }
    }
}

impl ActingRobot {
    /// Adds to a report which robot met the error, where it stood, and on whose order.
    fn add_to(
        self,
        mut report: Report,
        source: &Source,
        declared: &[Declared],
        locale: Locale,
    ) -> Report {
        let name = quoted(&declared[self.slot].name.text);
        let (x, y) = self.position;
        let order = self.order.keyword();
        let line = source.place(self.order_span.start()).line;
        report.message += &say!(
            locale,
            " (robot {name} at ({x}, {y}), in the `{order}` of line {line})",
            " (robot {name} en ({x}, {y}), en el `{order}` de la línea {line})"
        );
        if self.order_span.range().contains(&report.span.start()) {
            return report;
        }
        let label = say!(locale, "this set {name} going", "esto puso en marcha a {name}");
        report.related(self.order_span, label)
    }
}

impl RuntimeError {
    /// Reports the error to the host, and gives the way in which the run failed.
    pub(crate) fn announce(&self, state: &SessionState, host: &mut dyn Host) -> Failure {
        let source = state.transcript.source();
        let declared = state.symbol_table.declared();
        if let Some(report) = self.report(source, declared, state.settings.locale) {
            host.report(source, report);
        }
        self.failure()
    }

    fn failure(&self) -> Failure {
        match self {
            Self::Shared(error) => error.failure(),
            Self::InRobot(error, _) => error.failure(),
            _ => Failure::Runtime,
        }
    }

    fn report(&self, source: &Source, declared: &[Declared], locale: Locale) -> Option<Report> {
        Some(match *self {
            Self::Shared(ref error @ langs_imperative::RuntimeError::Unset(_)) => {
                error.report(declared, locale)?.help(locale.pick(
                    "give the robot a value first, with `store` or `read` under `on activation:`, and `activate` it",
                    "dele antes un valor al robot, con `store` o `read` en `on activation:`, y actívelo con `activate`",
                ))
            }
            Self::Shared(ref error) => return error.report(declared, locale),
            Self::InRobot(ref error, robot) => {
                robot.add_to(error.report(source, declared, locale)?, source, declared, locale)
            }
            Self::WrongState { span, order: Order::Activate } => {
                let name = quoted(source.slice(span));
                Report::new(
                    &codes::WRONG_STATE,
                    span,
                    say!(locale, "{name} is already active", "{name} ya está activo"),
                )
                .label(locale.pick("activated again", "se activa de nuevo"))
                .help(locale.pick("remove this `activate`, or `deactivate` the robot first", "quite este `activate`, o desactive antes el robot con `deactivate`"))
            }
            Self::WrongState { span, .. } => {
                let name = quoted(source.slice(span));
                Report::new(
                    &codes::WRONG_STATE,
                    span,
                    say!(locale, "{name} is not active", "{name} no está activo"),
                )
                .label(locale.pick("inactive", "inactivo"))
                .help(locale.pick("`activate` it first", "actívelo antes con `activate`"))
            }
            Self::Uncollectable { span, found: None, .. } => Report::new(
                &codes::UNCOLLECTABLE,
                span,
                locale.pick(
                    "there is nothing to collect: the cell is empty",
                    "no hay nada que recoger: la celda está vacía",
                ),
            )
            .label(locale.pick("nothing was dropped here", "aquí no se ha soltado nada"))
.help(locale.pick("`drop` a value in this cell first, or move the robot to a cell that has one", "suelte antes un valor en esta celda con `drop`, o lleve el robot a una que lo tenga")),
            Self::Uncollectable { span, wanted, found: Some((ty, word)) } => {
                let wanted = wanted.noun().get(locale);
                let found = ty.noun().get(locale);
                let value = ty.value(word);
                let message = say!(
                    locale,
                    "the robot collects {wanted}, but the cell holds {found}, {value}",
                    "el robot recoge {wanted}, pero la celda contiene {found}, {value}"
                );
                Report::new(&codes::UNCOLLECTABLE, span, message).label(say!(
                    locale,
                    "finds {value}",
                    "encuentra {value}"
                )).help(say!(locale, "`drop` {wanted} there, or collect with a robot of the value's type", "suelte ahí {wanted} con `drop`, o recoja el valor con un robot de su mismo tipo"))
            }
            Self::GridFull { span, limit } => {
                let size = limit.mebibytes;
                let message = say!(
                    locale,
                    "the grid has reached its limit of {size} MiB (--max-grid)",
                    "la matriz alcanzó su límite de {size} MiB (--max-grid)"
                );
                Report::new(&codes::GRID_FULL, span, message)
                    .label(locale.pick("no room for this cell", "esta celda ya no cabe"))
                    .help(locale.pick(
                        "check that the loop ends; if the program needs so many cells, raise `--max-grid`",
                        "compruebe que el ciclo termina; si el programa necesita tantas celdas, aumente `--max-grid`",
                    ))
            }
            Self::NoBehaviour { span } => {
                let name = quoted(source.slice(span));
                let message = say!(
                    locale,
                    "{name} has no behaviour to run",
                    "{name} no tiene ningún comportamiento que ejecutar"
                );
                Report::new(&codes::NO_BEHAVIOUR, span, message)
                    .label(locale.pick("no guard is true", "ninguna guardia es cierta"))
                    .help(locale.pick(
                        "give it an `on default:`; `--rule advance-needs-behaviour` requires one here",
                        "dele un `on default:`; `--rule advance-needs-behaviour` lo exige aquí",
                    ))
            }
            Self::Undroppable { span, wanted, found: (ty, word) } => {
                let wanted = wanted.noun().get(locale);
                let found = ty.noun().get(locale);
                let value = ty.value(word);
                let message = say!(
                    locale,
                    "the robot can drop only {wanted}, but this is {found}, {value}",
                    "el robot solo puede soltar {wanted}, pero esto es {found}, {value}"
                );
                Report::new(&codes::UNDROPPABLE, span, message)
                    .label(say!(locale, "drops {value}", "suelta {value}"))
                    .help(locale.pick(
                        "with `--rule drop-own-type`, a robot drops only values of its own type",
                        "con `--rule drop-own-type`, un robot solo suelta valores de su propio tipo",
                    ))
            }
            Self::InactiveValue { span } => {
                let name = quoted(source.slice(span));
                let message = say!(
                    locale,
                    "the value of {name} is used while it is not active",
                    "se usa el valor de {name} mientras no está activo"
                );
                Report::new(&codes::INACTIVE_VALUE, span, message)
                    .label(locale.pick("inactive", "inactivo"))
                    .help(locale.pick(
                        "activate it first; `--rule inactive-has-no-value` requires that",
                        "actívelo antes; `--rule inactive-has-no-value` lo exige",
                    ))
            }
            Self::BadMove { span, direction, distance } => {
                let way = direction.keyword();
                let message = match distance {
                    ..0 => say!(
                        locale,
                        "`{way}` cannot take the negative distance {distance}",
                        "`{way}` no admite la distancia negativa {distance}"
                    ),
                    _ => say!(
                        locale,
                        "`{way} {distance}` would leave the 64-bit range of the grid",
                        "`{way} {distance}` saldría del rango de 64 bits de la matriz"
                    ),
                };
                let back = opposite(direction).keyword();
                let help = match distance {
                    ..0 => say!(locale, "to go the other way, use `{back}` with a positive distance", "para ir en sentido contrario, use `{back}` con una distancia positiva"),
                    _ => say!(locale, "use a shorter distance", "use una distancia menor"),
                };
                Report::new(&codes::BAD_MOVE, span, message).label(say!(
                    locale,
                    "the distance is {distance}",
                    "la distancia es {distance}"
                )).help(help)
            }
        })
    }
}

fn opposite(direction: Direction) -> Direction {
    match direction {
        Direction::Left => Direction::Right,
        Direction::Right => Direction::Left,
        Direction::Up => Direction::Down,
        Direction::Down => Direction::Up,
    }
}
