//! Regexes in every notation, equations and residuals.
#![no_main]

nerode_fuzz::answers_to!("regex-forms", "arden", "residuals");
