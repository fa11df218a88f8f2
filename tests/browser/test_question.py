import pytest

from getriebe.drawing.question import Question


@pytest.mark.parametrize(
    ("answer", "unit", "verdicts"),
    [
        (
            24.56,
            "°",
            {
                "Right": ["24.56", " 24,6 ", "24.56°", "24,56 deg", "2.456e1", "+24.5 Grad"],
                "radians": ["0.4287", "0,43 rad"],
                "sign": ["-24.56", "−24,56°"],
                "Close": ["25"],
                "Not yet": ["42", "0"],
                "one number": ["", "abc", "1,2,3", "24 56", "1/0", "<b>24.56</b>", "24.56*2"],
                "in degrees": ["24.56 mm"],
            },
        ),
        (16 / 3, "mm", {"Right": ["16/3", "5,33mm"], "in mm": ["5.33 cm"], "180/π": ["305.6"]}),
        (0.267, "%", {"Right": ["0,267 %", ".267"], "per cent": ["0.00267"]}),
        (
            18.92,
            "Nm",
            {
                "Right": ["18.9 N·m", "18,9 N m", "18.9 N*m", "18.9 N-m", "≈18.9", "M = 18.9 N.m"],
                "in Nm": ["18.9 N", "18.9 N/m"],
            },
        ),
        (
            24.56,
            "°",
            {"Right": ["24°34'", "24° 33′ 36″", "λ1 = 24.56", "24, 56"], "Close": ["24°56'"]},
        ),
        (1234.5, "", {"Right": ["1,234.5", "1.234,5", "1 234,5", "1,234", "1.235", "1'234.5"]}),
        (1.2345, "", {"Right": ["1,234", "1.235"], "one number": ["1.23,4", "1,23,4"]}),
        (120, "rpm", {"Right": ["120 1/min", "120/min"]}),
        (0, "", {"Right": ["0", "-0,001"], "Not yet": ["1"]}),
    ],
)
def test_answers_are_read_as_students_write_them(show, answer, unit, verdicts):
    question = show(Question("x", answer, unit))
    for verdict, answers in verdicts.items():
        for given in answers:
            question.get_by_role("textbox").fill(given)
            question.get_by_role("textbox").press("Enter")
            assert verdict in question.get_by_role("status").inner_text(), given
