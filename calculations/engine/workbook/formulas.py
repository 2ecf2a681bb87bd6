"""An expression in the language of a spreadsheet."""

from collections.abc import Callable, Iterator, Sequence

from calculations.engine import expressions as ex
from calculations.engine.terms import Reference
from calculations.engine.workbook.layout import Address, Layout
from calculations.engine.workbook.model import Choose, Compare

_SIGNS = {"−": "-", "×": "*", "÷": "/", "≤": "<=", "≥": ">="}
_NEGATION, _ATOM = 0, 9
# Excel takes 8,192 characters and 64 levels of nesting. A part that nears either goes in a cell of its own.
LONGEST_PART, DEEPEST_PART = 3000, 40


def _precedence(node: ex.Expression) -> int:
    match node:
        case ex.Operation():
            return node.operator.precedence
        case Compare():
            return ex.EQUAL.precedence
        # To a spreadsheet -2^2 is 4, so a negation is always bracketed.
        case ex.Negation():
            return _NEGATION
    return _ATOM


def _depth(text: str) -> int:
    deepest = depth = 0
    for character in text:
        depth += (character == "(") - (character == ")")
        deepest = max(deepest, depth)
    return deepest


class FormulaWriter:
    def __init__(self, layout: Layout, sheet: str, set_apart: Callable[[ex.Expression, str], str]) -> None:
        """`set_apart` puts a part's text in a spare cell of the sheet, and gives that cell's name."""
        self.layout, self.sheet, self.set_apart = layout, sheet, set_apart

    def formula(self, node: ex.Expression) -> str:
        return f"={self._number(node)}"

    def _number(self, node: ex.Expression) -> str:
        """MAX and its kin pass over a cell that holds TRUE."""
        text = self._text(node)
        return f"IF({text},1,0)" if _precedence(node) == ex.EQUAL.precedence else text

    def _text(self, node: ex.Expression) -> str:
        text = self._whole(node)
        is_unwieldy = len(text) > LONGEST_PART or (text.count("(") > DEEPEST_PART and _depth(text) > DEEPEST_PART)
        return self.set_apart(node, text) if is_unwieldy else text

    def _whole(self, node: ex.Expression) -> str:
        match node:
            case Reference():
                return self.layout.addresses[node.key].seen_from(self.sheet, anchored=not node.period)
            case ex.Constant():
                return str(node.value)
            case ex.Operation():
                return self._operation(node.operator, node.left, node.right)
            case Compare():
                test = node.operation
                is_sign = isinstance(test.right, ex.Constant) and test.right.value == 0
                difference = self._text(test.left) if is_sign else self._operation(ex.SUBTRACT, test.left, test.right)
                if not isinstance(test.right, ex.Constant):
                    difference = f"({difference})/MAX(ABS({self._text(test.right)}),1)"
                return f"ROUND({difference},{self._text(node.places)}){_sign(test.operator)}0"
            case ex.Negation():
                return f"-{self._operand(node.operand, _ATOM)}"
            case ex.Call():
                return node.in_a_spreadsheet.format(",".join(self._listed(node.operands)))
            case ex.When():
                return f"IF({self._text(node.condition)},{self._number(node.then)},{self._number(node.otherwise)})"
            case ex.Given():
                return f"ISNUMBER({self._text(node.reference)})"
            case Choose() if node.options == [None]:
                return "NA()"
            case Choose():
                reached = "".join(f"+({self._operation(ex.AT_LEAST, node.index, each)})" for each in node.thresholds)
                options = ("NA()" if each is None else self._text(each) for each in node.options)
                return f"CHOOSE(1{reached},{','.join(options)})"
        raise TypeError(f"No spreadsheet formula is defined for {node!r}.")

    def _operation(self, operator: ex.Operator, left: ex.Expression, right: ex.Expression) -> str:
        level = operator.precedence
        return f"{self._operand(left, level)}{_sign(operator)}{self._operand(right, level + 1)}"

    def _operand(self, node: ex.Expression, at_least: int) -> str:
        text = self._text(node)
        return f"({text})" if _precedence(node) < at_least else text

    def _listed(self, operands: Sequence[ex.Expression]) -> Iterator[str]:
        """Three or more cells side by side are given as a range."""
        cells: list[Address] = [self.layout.addresses[each.key] for each in operands if isinstance(each, Reference)]
        if len(operands) == len(cells) > 2 and all(map(Address.follows, cells[1:], cells)):
            yield f"{cells[0].seen_from(self.sheet)}:{cells[-1].seen_from(cells[-1].sheet)}"
        else:
            yield from map(self._number, operands)


def _sign(operator: ex.Operator) -> str:
    return _SIGNS.get(operator.sign, operator.sign)
