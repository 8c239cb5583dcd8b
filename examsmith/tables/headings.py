"""The English and Italian headings of the columns that describe a student, best first."""

from examsmith.tables.cells import heading


def headings(names: str) -> tuple[str, ...]:
    return tuple(heading(name) for name in names.split(","))


STUDENT = headings("student, studente, candidate, candidato")
STUDENT_NUMBER = headings(
    "student id, student number, student no, student id number, matricola, numero di matricola, "
    "numero matricola, n. matricola, matr., id studente, id number, codice identificativo, "
    "registration, registration number, matriculation number, SIS user id"
)
LOGIN = headings("SIS login id, username, nome utente, login, user id")
EMAIL = headings(
    "email, email address, student email, mail, indirizzo email, posta elettronica, indirizzo di posta elettronica"
)
FULL_NAME = headings(
    "full name, student name, name and surname, nome completo, nome e cognome, cognome e nome, "
    "cognome nome, nome cognome, nominativo, name, nome"
)
FIRST_NAME = headings("first name, given name, forename")
LAST_NAME = headings("last name, surname, family name, cognome")
# Esse3 lists a student's disability arrangements here.
PRIVATE = headings("misure compensative")
