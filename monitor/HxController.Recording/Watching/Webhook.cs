using System.Net.Http.Json;

namespace HxController.Recording.Watching;

/// <summary>Posts each alarm to an address, and tries again if it must.</summary>
internal sealed class Webhook(Uri address, TimeProvider time, TextWriter messages) : IDisposable
{
    private const int Attempts = 3;

    private readonly HttpClient http = new(new SocketsHttpHandler { AllowAutoRedirect = false })
    {
        Timeout = TimeSpan.FromSeconds(10),
    };

    public async Task CallAsync(Alarm alarm)
    {
        for (int attempt = 1; !await TryPostAsync(alarm); attempt++)
        {
            if (attempt == Attempts)
            {
                // The rest of the address is its secret.
                await messages.WriteLineAsync(
                    $"The webhook at {address.Host} failed three times for an alarm of {alarm.Rig}."
                );
                return;
            }

            await Task.Delay(TimeSpan.FromSeconds(10 * attempt), time);
        }
    }

    public void Dispose() => http.Dispose();

    private async Task<bool> TryPostAsync(Alarm alarm)
    {
        try
        {
            using JsonContent body = JsonContent.Create(alarm.AsJson());
            await body.LoadIntoBufferAsync();
            using HttpResponseMessage response = await http.PostAsync(address, body);
            return response.IsSuccessStatusCode;
        }
        catch (Exception problem) when (problem is HttpRequestException or TaskCanceledException)
        {
            return false;
        }
    }
}
