"""Answers the question named on the command line about each text on standard input.

Texts and answers are JSON, one to a line. A text that is refused has null for spans and layout.
"""

import ast
import gc
import io
import itertools
import json
import sys
import tokenize
import warnings


def complaint(text):
    """Why `ast.parse` refuses the text."""
    try:
        ast.parse(text.removeprefix("\ufeff"))
    except (SyntaxError, ValueError, MemoryError, RecursionError) as error:
        return repr(error)
    return None


def spans(text):
    """The byte ranges of statements and of binary operations, outside f-strings."""
    lines = [0, 0, *itertools.accumulate(map(len, text.encode().splitlines(keepends=True)))]
    found, nodes = [], [ast.parse(text)]
    while nodes:
        node = nodes.pop()
        if isinstance(node, (ast.stmt, ast.BinOp, ast.BoolOp, ast.Compare)):
            start = lines[node.lineno] + node.col_offset
            found.append((start, lines[node.end_lineno] + node.end_col_offset))
        if not isinstance(node, ast.JoinedStr):
            nodes.extend(ast.iter_child_nodes(node))
    return sorted(found)


def layout(text):
    """Each NEWLINE as the number of its line, and each INDENT and DEDENT as `>` and `<`."""
    marks = {tokenize.NEWLINE: "{}", tokenize.INDENT: ">", tokenize.DEDENT: "<"}
    tokens = tokenize.generate_tokens(io.StringIO(text, newline="").readline)
    return [marks[token.type].format(token.start[0]) for token in tokens if token.type in marks]


warnings.simplefilter("ignore")
gc.disable()
question = {"complaint": complaint, "spans": spans, "layout": layout}[sys.argv[1]]
for line in sys.stdin.buffer:
    try:
        answer = question(json.loads(line))
    except (SyntaxError, tokenize.TokenError):
        answer = None
    print(json.dumps(answer))
