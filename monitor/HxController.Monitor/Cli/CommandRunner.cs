using System.CommandLine;
using System.CommandLine.Invocation;
using System.Runtime.InteropServices;
using Fastenshtein;
using HxController.Lab.Wording;

namespace HxController.Monitor.Cli;

/// <summary>Runs a command line, and turns what goes wrong into a message and an exit code.</summary>
internal static class CommandRunner
{
    private const int Failed = 1;
    private const int BadInput = 2;

    // After Ctrl+C: time for an experiment to stop the pumps, and for the log to close.
    private static readonly TimeSpan ShutdownTime = TimeSpan.FromSeconds(8);

    public static async Task<int> RunAsync(RootCommand root, string[] args, Terminal terminal, CancellationToken stop)
    {
        var invocation = new InvocationConfiguration
        {
            Output = terminal.Output,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
            // The library listens for signals only after a command's first wait, by when a monitor may be running.
            ProcessTerminationTimeout = null,
        };
        try
        {
            ParseResult parsed = Parse(root, args.Length == 0 ? ["--help"] : args);
            using var stopping = CancellationTokenSource.CreateLinkedTokenSource(stop);
            IDisposable? StopOn(PosixSignal signal) =>
                parsed.Action is AsynchronousCommandLineAction ? CancelOnSignal(signal, stopping) : null;
            using IDisposable? interrupt = StopOn(PosixSignal.SIGINT);
            using IDisposable? termination = StopOn(PosixSignal.SIGTERM);
            using IDisposable? hangUp = StopOn(PosixSignal.SIGHUP);
            return await parsed.InvokeAsync(invocation, stopping.Token);
        }
        catch (Exception problem)
            when ((ErrorMessages.ForBadInput(problem) ?? ErrorMessages.ForFailure(problem)) is { } message)
        {
            await terminal.Error.WriteLineAsync("hxctl: " + message);
            return ErrorMessages.ForBadInput(problem) == null ? Failed : BadInput;
        }
    }

    private static PosixSignalRegistration CancelOnSignal(PosixSignal signal, CancellationTokenSource stopping) =>
        PosixSignalRegistration.Create(signal, context =>
        {
            _ = stopping.CancelAsync();

            // The process ends when this returns, unless the command has ended it first.
            Thread.Sleep(ShutdownTime);
        });

    private static ParseResult Parse(RootCommand root, string[] args)
    {
        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count == 0)
            return parsed;
        if (parsed.CommandResult.Command != root || args[0].StartsWith('-'))
            throw new BadInputException(
                string.Join(' ', parsed.Errors.Select(error => error.Message)) + " See --help."
            );
        Command nearest = root.Subcommands.MinBy(command => Levenshtein.Distance(command.Name, args[0]))!;
        throw new BadInputException($"There is no command '{args[0]}'. Did you mean '{nearest.Name}'? See --help.");
    }
}
