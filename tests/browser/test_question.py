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
