from fmolp_cli.cli.options import Output
from fmolp_cli.cli.reply import STANDARD, Reply, json_document
from fmolp_cli.cli.writing import check_writable


def schema(output: Output = STANDARD) -> Reply:
    """Print the JSON Schema of problem files.

    \b
    With it, an editor completes and explains every key. Example:
      fmolp schema -o problem.schema.json
    Then start the problem file with this line:
      # yaml-language-server: $schema=problem.schema.json
    """
    from fmolp_cli.api.loading import problem_schema

    check_writable(output, "--output")
    return Reply(documents=(json_document(problem_schema(), output),))
