package dev.tailwater.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tailwater.support.Eventually;
import dev.tailwater.support.Needs;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** A real Chromium, with the steps that a user takes on the page. */
record Browser(ChromeDriver driver) implements AutoCloseable {
    static Browser start(Path downloads) {
        ChromeDriverService service = new ChromeDriverService.Builder()
                .usingDriverExecutable(Needs.program("chromedriver").toFile())
                .build();
        ChromeOptions options = new ChromeOptions()
                .setBinary(Needs.program("chromium").toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                        "--disable-dev-shm-usage")
                .setExperimentalOption(
                        "prefs",
                        Map.of(
                                "download.default_directory",
                                downloads.toString(),
                                "profile.default_content_setting_values.automatic_downloads",
                                1));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of("browser", "WARNING"));
        return new Browser(new ChromeDriver(service, options));
    }

    void open(String address, int width) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 740, "deviceScaleFactor", 1, "mobile", false));
        driver.get(address);
        shown("#returnPeriods");
    }

    Object script(String code, Object... arguments) {
        return driver.executeScript(code, arguments);
    }

    /** Something of each element that can be seen, such as its textContent. */
    List<String> all(String selector, String property) {
        return ((List<?>) script(
                        "return [...document.querySelectorAll(arguments[0])].filter(each => each.checkVisibility()).map(each => each[arguments[1]])",
                        selector,
                        property))
                .stream().map(String::valueOf).toList();
    }

    WebElement shown(String selector) {
        Eventually.holds(() -> !all(selector, "tagName").isEmpty());
        return driver.findElement(By.cssSelector(selector));
    }

    String text(String selector) {
        return shown(selector).getText();
    }

    void click(String selector) {
        shown(selector).click();
    }

    void type(String selector, CharSequence... keys) {
        shown(selector).sendKeys(keys);
    }

    /** Sends keys to whatever has the focus. */
    void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    void select(String selector, String text) {
        shown(selector).findElements(By.tagName("option")).stream()
                .filter(option -> option.getText().equals(text))
                .findFirst()
                .orElseThrow()
                .click();
    }

    void load(Path file) {
        type("#file", file.toAbsolutePath().toString());
        awaitReading(file.getFileName().toString());
    }

    void sample(String name) {
        click("[data-sample$='" + name + "']");
        awaitReading(name);
    }

    void awaitReading(String words) {
        Eventually.holds(() -> all("#reading", "textContent").toString().contains(words)
                && all("#reading-status", "textContent").equals(List.of("")));
    }

    /** The options that are offered, with those under a heading that is folded away. */
    List<String> options() {
        return ((List<?>)
                        script(
                                "return [...document.querySelectorAll('.field:not([hidden]) > [name]')].map(each => each.name)"))
                .stream().map(String::valueOf).toList();
    }

    String analyse() {
        click("#run");
        return report();
    }

    /** Waits for the report, and gives its text. A refusal in its place fails the test. */
    String report() {
        String text = "const report = document.querySelector('#report'); const made = report.contentDocument;"
                + " const asked = new DOMParser().parseFromString(report.srcdoc, 'text/html');"
                // The page rewords the advice, so that is left out of the comparison.
                + " const words = (page) => [...page.querySelectorAll('header, section > :not(.tip)')].map((part) => part.textContent).join();"
                + " return report.checkVisibility() && made.querySelector('footer') && words(made) === words(asked) ? made.body.innerText : ''";
        Eventually.holds(() -> !script(text).equals("")
                || (!problems().isEmpty() && all("#progress", "id").isEmpty()));
        assertThat(problems()).isEmpty();
        return String.valueOf(script(text));
    }

    List<String> problems() {
        return all(".problem:not(:empty)", "textContent");
    }

    /** The warnings and errors since it was last asked. */
    List<?> console() {
        return driver.manage().logs().get("browser").getAll();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
