package dev.tailwater.cli;

import dev.tailwater.functions.Catalogue;
import dev.tailwater.functions.run.Operation;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The completion script for bash and zsh. */
final class Completion {
    /** Bash makes = a word of its own, which picocli's script does not expect. */
    private static final String WITH_EQUALS = """

            # Completes --option=value as if it were --option value.
            function _tailwater() {
              local word typed=()
              for word in "${COMP_WORDS[@]:0:$COMP_CWORD}"; do
                [ "$word" = "=" ] || typed+=("$word")
              done
              word=${COMP_WORDS[COMP_CWORD]#=}
              local COMP_CWORD=${#typed[@]}
              local COMP_WORDS=("${typed[@]}" "$word")
              _complete_tailwater
              [[ -n "$COMPREPLY" || "${typed[COMP_CWORD - 1]}" == -* ]] || compopt -o default
            }
            [ -z "$BASH_VERSION" ] || complete -F _tailwater -o default tailwater
            """;

    private Completion() {}

    static String script() {
        CommandSpec command = withHelp("tailwater", Catalogue.named(Arguments.DEFAULT_FUNCTION))
                .addOption(OptionSpec.builder("--version").build());
        Catalogue.ALL.forEach(
                operation -> command.addSubcommand(operation.name(), withHelp(operation.name(), operation)));
        return AutoComplete.bash("tailwater", new CommandLine(command)) + WITH_EQUALS;
    }

    private static CommandSpec withHelp(String name, Operation operation) {
        return Grammar.command(name, operation)
                .addOption(OptionSpec.builder("--help").build());
    }
}
