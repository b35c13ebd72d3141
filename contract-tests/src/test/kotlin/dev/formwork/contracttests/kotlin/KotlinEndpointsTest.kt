package dev.formwork.contracttests.kotlin

import dev.formwork.endpoints.Api
import dev.formwork.endpoints.Endpoint
import dev.formwork.endpoints.Policy
import dev.formwork.endpoints.Request
import dev.formwork.forms.Contract
import dev.formwork.operations.finder.Finder
import dev.formwork.operations.finder.Repository
import dev.formwork.representers.jsonapi.JsonApi
import dev.formwork.representers.jsonapi.Resource
import jakarta.persistence.Id
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import tools.jackson.databind.json.JsonMapper

/** A data class as the one list of an endpoint's fields. */
class KotlinEndpointsTest {
    data class Shelf(@Id val code: String)

    data class Cover(val colour: String, val isHard: Boolean, val cost: Int = 3)

    data class Book(
        val id: Long,
        val title: String,
        val isLent: Boolean,
        val pin: String?,
        val cover: Cover,
        val shelf: Shelf?,
    )

    data class CoverForm(val colour: String, val isHard: Boolean)

    data class BookForm(
        val title: String,
        val isLent: Boolean,
        val pin: String?,
        val cover: CoverForm,
        val shelf: String?,
    )

    @Test
    fun `a resource, its references and its finder come from a data class`() {
        val shelves = Repository.inMemory<Shelf>(Shelf::code) { it }
        val books = Repository.inMemory<Book>(Book::id) { it }
        shelves.save(Shelf("A"))
        books.save(Book(1, "Emma", false, "1234", Cover("red", true), null))
        val contract = Contract.builder(Book::class.java, BookForm::class.java).build()
        val api =
            Api.builder()
                .endpoints(
                    Endpoint.builder(Resource.builder("books", Book::class.java).id(Book::id).build(), books)
                        .fieldsOf(contract)
                        .finder(Finder.builder<Book>(Book::id).byShownFields().build())
                        .policy(Policy.allowEveryone())
                        .update(contract)
                        .build(),
                    Endpoint.builder(Resource.builder("shelves", Shelf::class.java).id(Shelf::code).build(), shelves)
                        .build(),
                )
                .build()
        val change =
            """{"data":{"type":"books","id":"1","attributes":{"isLent":true},
                "relationships":{"shelf":{"data":{"type":"shelves","id":"A"}}}}}"""

        val changed =
            api.handle(Request.of("PATCH", "/books/1").withHeader("Content-Type", JsonApi.MEDIA_TYPE).withBody(change))
        val found = api.handle(Request.of("GET", "/books?filter[isLent]=true&filter[shelf]=A"))

        assertThat(changed.status()).`as`(changed.text()).isEqualTo(200)
        assertThat(JsonMapper.shared().readTree(found.text()).at("/data/0/attributes").toString())
            .isEqualTo("""{"title":"Emma","isLent":true,"cover":{"colour":"red","isHard":true}}""")
    }
}
