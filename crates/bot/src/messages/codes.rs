//! The codes that only BOT raises.

langs_diagnostics::codes! { pub(crate),
    ME_IN_CONTROLLER = "E3301", "`me` outside a robot", "`me` fuera de un robot",
        "`me` is the value of the robot that is acting. The controller is no robot: it reads a \
         robot's value by the robot's name.",
        "`me` es el valor del robot que actúa. El controlador no es un robot: lee el valor de un \
         robot por su nombre.";
    ROBOT_IN_BEHAVIOUR = "E3302", "robot named in a behaviour", "robot nombrado en un comportamiento",
        "A behaviour sees only `me` and its own variables. Robots pass values to each other \
         through the grid, with `drop` and `collect`.",
        "Un comportamiento solo ve `me` y sus propias variables. Los robots se pasan valores por \
         la matriz, con `drop` y `collect`.";
    REPEATED_BEHAVIOUR = "E3303", "behaviour given twice", "comportamiento repetido",
        "A robot has at most one `activation`, one `deactivation` and one `default`.",
        "Un robot tiene como máximo un comportamiento `activation`, uno `deactivation` y uno \
         `default`.";
    GUARD_AFTER_DEFAULT = "E3304", "guard after `default`", "guardia después de `default`",
        "`advance` tries the behaviours in order and `default` always applies, so it comes after \
         every guard.",
        "`advance` prueba los comportamientos en orden y `default` siempre se cumple, así que va \
         después de todas las guardias.";
    WRONG_STATE = "E3401", "robot in the wrong state", "robot en un estado incorrecto",
        "A robot starts inactive. `activate` takes an inactive robot; `advance` and `deactivate` \
         take an active one.",
        "Un robot empieza inactivo. `activate` requiere un robot inactivo; `advance` y `deactivate`, \
         uno activo.";
    UNCOLLECTABLE = "E3402", "nothing to collect", "nada que recoger",
        "`collect` needs a value of the robot's own type in the cell where the robot stands, \
         with or without `as`.",
        "`collect` necesita un valor del tipo del robot en la celda donde este se encuentra, con \
         o sin `as`.";
    BAD_MOVE = "E3403", "impossible move", "movimiento imposible",
        "A distance is never negative, and both coordinates stay within 64 bits.",
        "Una distancia nunca es negativa, y las dos coordenadas deben caber en 64 bits.";
    NO_BEHAVIOUR = "E3404", "no behaviour to run", "ningún comportamiento que ejecutar",
        "With `--rule advance-needs-behaviour`, a robot that is advanced must have a true guard or \
         a `default`. Without that rule, it does nothing if it has neither.",
        "Con `--rule advance-needs-behaviour`, el robot que avanza debe tener una guardia cierta o \
         un `default`. Sin esa regla, si no tiene ninguna de las dos cosas, no hace nada.";
    UNDROPPABLE = "E3405", "value of another type dropped", "se suelta un valor de otro tipo",
        "With `--rule drop-own-type`, a robot may drop only values of its own type. Without that \
         rule, it may drop any value.",
        "Con `--rule drop-own-type`, un robot solo puede soltar valores de su propio tipo. Sin esa \
         regla, puede soltar cualquier valor.";
    INACTIVE_VALUE = "E3406", "value of an inactive robot", "valor de un robot inactivo",
        "With `--rule inactive-has-no-value`, the controller may use a robot's value only while \
         the robot is active. Without that rule, it may use it at any time.",
        "Con `--rule inactive-has-no-value`, el controlador solo puede usar el valor de un robot \
         mientras este está activo. Sin esa regla, puede usarlo en cualquier momento.";
    GRID_FULL = "E3407", "grid too large", "matriz demasiado grande",
        "The grid may take 1,024 MiB of memory, unless `--max-grid` gives another limit. A robot \
         that moves and drops in a loop with no end soon reaches it.",
        "La matriz puede ocupar 1024 MiB de memoria, salvo que `--max-grid` indique otro límite. \
         Un robot que se mueve y suelta valores en un ciclo sin fin lo alcanza pronto.";
}
